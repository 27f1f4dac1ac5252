package cpsat

import (
	"bytes"
	"unsafe"

	"github.com/eonopt/eonopt/internal/worker"
)

var workerKind = worker.Kind{Title: "CP-SAT", Variable: "EONOPT_CPSAT_WORKER"}

// A worker gets one request to solve, and perhaps then one to stop.
type request struct {
	Model, Parameters []byte
	Stop              bool
}

type answer struct {
	Response []byte
	Failure  string
}

func init() { worker.Serve(workerKind, work) }

// work calls the C interface of ortools/sat/c_api/cp_solver_c.h.
func work(library string, requests <-chan request, send func(answer)) {
	var (
		newEnv func() uintptr
		stop   func(env uintptr)
		solve  func(env uintptr, model []byte, modelSize int32, parameters []byte, parametersSize int32, response **byte, responseSize *int32)
	)
	r := <-requests
	if err := worker.Bind(library, "SolveCp", map[string]any{"NewEnv": &newEnv, "StopSearch": &stop, "Interruptible": &solve}); err != nil {
		send(answer{Failure: "CP-SAT could not be loaded: " + err.Error()})
		return
	}
	env := newEnv()
	go func() {
		<-requests
		stop(env)
	}()
	var response *byte
	var size int32
	solve(env, r.Model, int32(len(r.Model)), r.Parameters, int32(len(r.Parameters)), &response, &size)
	send(answer{Response: bytes.Clone(unsafe.Slice(response, size))})
}
