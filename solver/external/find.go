package external

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"

	"github.com/eonopt/eonopt/internal/process"
	"github.com/eonopt/eonopt/internal/suggest"
)

// PythonVariable names the Python to use for a solver that is installed only as
// a Python package. The default is the first of python3, python and py that has it.
const PythonVariable = "EONOPT_PYTHON"

// Names lists the solvers that Find knows.
func Names() (names []string) {
	for _, b := range backends {
		names = append(names, b.name)
	}
	return names
}

// Find looks for a solver's program on the PATH, and then for its Python package.
// It remembers a package that it has found, so calling it early keeps the search
// out of a time limit. If the context ends the search, the error is the context's.
func Find(ctx context.Context, name string) (*Solver, error) {
	i := slices.Index(Names(), name)
	if i < 0 {
		return nil, suggest.Unknown("solver", name, Names())
	}
	b := backends[i]
	if path, err := locate(b.program); err == nil {
		return &Solver{backend: b, Path: path}, nil
	}
	if b.module != "" {
		for _, python := range pythons() {
			if hasModule(ctx, python, b.module) {
				return &Solver{backend: b, Path: python, viaPython: true}, nil
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
	}
	return nil, fmt.Errorf("%s was not found: put %s on the PATH (%s)", b.title, b.program, b.install)
}

// locate returns an absolute path, since a solver runs in a folder of its own.
func locate(program string) (string, error) {
	path, err := exec.LookPath(program)
	if err != nil {
		return "", err
	}
	return filepath.Abs(path)
}

func pythons() (paths []string) {
	names := []string{"python3", "python", "py"}
	if chosen := os.Getenv(PythonVariable); chosen != "" {
		names = []string{chosen}
	}
	for _, name := range names {
		if path, err := locate(name); err == nil {
			paths = append(paths, path)
		}
	}
	return paths
}

// probe looks for a module, but not in the working folder.
const probe = "import sys; sys.path = [p for p in sys.path if p]; import importlib.util as u; sys.exit(not u.find_spec(sys.argv[1]))"

// installed has a key for each pair of a Python and a module that it has.
var installed sync.Map

func hasModule(ctx context.Context, python, module string) bool {
	key := [2]string{python, module}
	if _, known := installed.Load(key); known {
		return true
	}
	if process.Run(ctx, exec.Command(python, "-c", probe, module)) != nil {
		return false
	}
	installed.Store(key, struct{}{})
	return true
}
