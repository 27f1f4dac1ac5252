package external

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/internal/domain/testkit"
)

func TestAMissingSolverSaysHowToGetIt(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	t.Setenv(PythonVariable, "")
	if _, err := Find(t.Context(), "scip"); err == nil || !strings.Contains(err.Error(), "pip install pyscipopt") {
		t.Errorf("got %v", err)
	}
}

// onlyPython leaves nothing on the PATH but a Python of the given name, in which
// gurobipy can be found, and returns its path.
func onlyPython(t *testing.T, name string) string {
	python := testkit.Must(exec.Command(testkit.Tool(t, "python3"), "-c", "import sys; print(sys.executable, end='')").Output())(t)
	dir := t.TempDir()
	path := filepath.Join(dir, name)
	if err := errors.Join(os.Symlink(string(python), path), os.WriteFile(filepath.Join(dir, "gurobipy.py"), nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir)
	t.Setenv("PYTHONPATH", dir)
	t.Setenv(PythonVariable, "")
	return path
}

func TestPythonIsFoundUnderEachOfItsNames(t *testing.T) {
	for _, name := range []string{"python3", "python", "py"} {
		t.Run(name, func(t *testing.T) {
			want := onlyPython(t, name)
			if s := testkit.Must(Find(t.Context(), "gurobi"))(t); s.Path != want {
				t.Errorf("got %s, want %s", s.Path, want)
			}
		})
	}
}

func TestTheTimeLimitDoesNotHideASolver(t *testing.T) {
	onlyPython(t, "python3")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Find(ended, "gurobi"); !errors.Is(err, context.Canceled) {
		t.Errorf("a search that was cut short gave %v", err)
	}
	testkit.Must(Find(t.Context(), "gurobi"))(t)
	if _, err := Find(ended, "gurobi"); err != nil {
		t.Errorf("a solver that had been found gave %v", err)
	}
}
