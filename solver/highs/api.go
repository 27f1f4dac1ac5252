package highs

import (
	"errors"
	"fmt"
	"unsafe"

	"github.com/eonopt/eonopt/internal/worker"
)

// api is the part of highs_c_api.h that is used. Only a worker process calls it.
type api struct {
	versionMajor, versionMinor, versionPatch func() int32

	create          func() uintptr
	getSizeofInt    func(h uintptr) int32
	setBoolOption   func(h uintptr, name string, value int32) int32
	setStringOption func(h uintptr, name string, value string) int32
	setIntOption    func(h uintptr, name string, value int32) int32
	setDoubleOption func(h uintptr, name string, value float64) int32
	addCols         func(h uintptr, n int32, cost, lower, upper []float64, entries int32, start, row []int32, value []float64) int32
	addRows         func(h uintptr, n int32, lower, upper []float64, entries int32, start, column []int32, value []float64) int32
	setIntegrality  func(h uintptr, from, to int32, integrality []int32) int32
	setSolution     func(h uintptr, columns, rows, columnDuals, rowDuals []float64) int32
	setCallback     func(h, callback, data uintptr) int32
	startCallback   func(h uintptr, kind int32) int32
	callbackItem    func(out uintptr, name string) unsafe.Pointer
	run             func(h uintptr) int32
	getModelStatus  func(h uintptr) int32
	getIntInfo      func(h uintptr, name string, value *int32) int32
	getInt64Info    func(h uintptr, name string, value *int64) int32
	getDoubleInfo   func(h uintptr, name string, value *float64) int32
	getSolution     func(h uintptr, columns, columnDuals, rows, rowDuals []float64) int32
}

// Constants of highs_c_api.h.
const (
	statusError = -1

	modelOptimal               = 7
	modelInfeasible            = 8
	modelUnboundedOrInfeasible = 9
	modelUnbounded             = 10

	solutionFeasible = 2

	callbackImprovingSolution = 4
	callbackInterrupt         = 6
)

func load(path string) (*api, error) {
	c := &api{}
	err := worker.Bind(path, "Highs_", map[string]any{
		"versionMajor": &c.versionMajor, "versionMinor": &c.versionMinor, "versionPatch": &c.versionPatch,
		"create": &c.create, "getSizeofHighsInt": &c.getSizeofInt,
		"setBoolOptionValue": &c.setBoolOption, "setIntOptionValue": &c.setIntOption, "setDoubleOptionValue": &c.setDoubleOption,
		"setStringOptionValue": &c.setStringOption,
		"addCols":              &c.addCols, "addRows": &c.addRows, "changeColsIntegralityByRange": &c.setIntegrality,
		"setSolution": &c.setSolution, "setCallback": &c.setCallback, "startCallback": &c.startCallback,
		"getCallbackDataOutItem": &c.callbackItem, "run": &c.run, "getModelStatus": &c.getModelStatus,
		"getIntInfoValue": &c.getIntInfo, "getInt64InfoValue": &c.getInt64Info, "getDoubleInfoValue": &c.getDoubleInfo,
		"getSolution": &c.getSolution,
	})
	if errors.Is(err, worker.ErrNoFunction) {
		return nil, errors.New("it is not HiGHS 1.10 or later")
	}
	if err != nil {
		return nil, err
	}
	return c, checkVersion(c.versionMajor(), c.versionMinor(), c.versionPatch())
}

func (c *api) version() string {
	return fmt.Sprintf("%d.%d.%d", c.versionMajor(), c.versionMinor(), c.versionPatch())
}

func checkVersion(major, minor, patch int32) error {
	switch {
	case major == 1 && minor == 14 && patch == 0:
		return errors.New("it is HiGHS 1.14.0, whose presolve can report a wrong optimum")
	case major < 1 || major == 1 && minor < 10:
		return fmt.Errorf("it is HiGHS %d.%d.%d, and 1.10 or later is needed", major, minor, patch)
	}
	return nil
}
