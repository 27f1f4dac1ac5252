// Package testkit has what the tests of several packages share: cases with
// proven optima, tiny random instances, and an exhaustive search to solve them.
package testkit

import (
	"bytes"
	"embed"
	"fmt"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
)

// requireAll names the variable that turns every skip into a failure.
const requireAll = "EONOPT_TEST_REQUIRE_ALL"

// Skip skips a test that lacks something optional, unless everything is required.
func Skip(tb testing.TB, format string, args ...any) {
	tb.Helper()
	if os.Getenv(requireAll) != "" {
		tb.Fatalf(format+" ("+requireAll+" is set)", args...)
	}
	tb.Skipf(format, args...)
}

// Root returns the top folder of the repository.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", "..")
}

// Shared returns a path in the folder "shared" beside the repository, which
// holds other people's data, and skips the test if it is not there.
func Shared(tb testing.TB, elements ...string) string {
	tb.Helper()
	file := filepath.Join(Root(), "..", "shared", filepath.Join(elements...))
	if _, err := os.Stat(file); err != nil {
		Skip(tb, "needs %s", file)
	}
	return file
}

// Tool returns the path of a program, and skips the test if it is not installed.
func Tool(tb testing.TB, name string) string {
	tb.Helper()
	file, err := exec.LookPath(name)
	if err != nil {
		Skip(tb, "needs %s on the PATH", name)
	}
	return file
}

// The optima were proven by CP-SAT over all routes, apart from this code.
//
//go:embed testdata
var files embed.FS

// A Case is an instance with a proven optimal solution.
type Case struct {
	*instances.Instance
	Optimal *instances.Solution
}

// Cases returns the cases whose names match a pattern, such as "multicast-*".
func Cases(tb testing.TB, pattern string) []Case {
	tb.Helper()
	names, err := fs.Glob(files, "testdata/cases/"+pattern+".json")
	if err != nil || len(names) == 0 {
		tb.Fatalf("no case matches %s: %v", pattern, err)
	}
	var cases []Case
	for _, name := range names {
		in := Parse(tb, string(Must(files.ReadFile(name))(tb)))
		optimal := Must(files.ReadFile("testdata/optima/" + path.Base(name)))(tb)
		cases = append(cases, Case{in, Must(in.ReadSolution(bytes.NewReader(optimal)))(tb)})
	}
	return cases
}

// Fault returns an instance that is hard on the numbers or the limits.
func Fault(tb testing.TB, name string) *instances.Instance {
	tb.Helper()
	return Parse(tb, FaultText(tb, name))
}

// FaultText returns a file from among those instances and their solutions.
func FaultText(tb testing.TB, name string) string {
	tb.Helper()
	return string(Must(files.ReadFile("testdata/faults/" + name + ".json"))(tb))
}

// Parse reads an instance from JSON.
func Parse(tb testing.TB, json string) *instances.Instance {
	tb.Helper()
	return Must(instances.Read(strings.NewReader(json)))(tb)
}

// JSON returns an instance as a file has it.
func JSON(t T, in *instances.Instance) string {
	t.Helper()
	var json strings.Builder
	if err := in.Write(&json); err != nil {
		t.Fatalf("%v", err)
	}
	return json.String()
}

// OneLink returns a timed instance on a single link, which each demand crosses
// during [0, end). The settings and the demands are the other JSON fields.
func OneLink(tb testing.TB, settings string, slots, end int, demands ...string) *instances.Instance {
	tb.Helper()
	var list []string
	for _, fields := range demands {
		list = append(list, fmt.Sprintf(`{"source": "A", "targets": ["B"], "end": %d, %s}`, end, fields))
	}
	return Parse(tb, fmt.Sprintf(`{"format": 1, %s, "demands": [%s],
		"network": {"slots": %d, "nodes": ["A", "B"], "links": [{"from": "A", "to": "B", "km": 1}]}}`, settings, strings.Join(list, ","), slots))
}

// T is what testing.TB and rapid.T have in common.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Must fails the test on an error: Must(f())(t).
func Must[V any](value V, err error) func(T) V {
	return func(t T) V {
		t.Helper()
		if err != nil {
			t.Fatalf("%v", err)
		}
		return value
	}
}

// Close reports whether two objective values differ by no more than rounding.
func Close(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(math.Abs(a), math.Abs(b)) }
