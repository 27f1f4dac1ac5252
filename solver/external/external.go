// Package external runs a MILP solver other than HiGHS on a model file, and
// reads back its solution, status and bound.
package external

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/eonopt/eonopt/internal/atomicfile"
	"github.com/eonopt/eonopt/internal/process"
	"github.com/eonopt/eonopt/internal/suggest"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver/highs"
)

// PythonVariable names the Python to use for a solver that is installed only as
// a Python package. The default is python3.
const PythonVariable = "EONOPT_PYTHON"

//go:embed drivers/*.py
var drivers embed.FS

// A Solver is one that has been found on this machine.
type Solver struct {
	backend
	Path      string // of its program, or of a Python that has its package
	viaPython bool
}

// Names lists the solvers that Find knows.
func Names() (names []string) {
	for _, b := range backends {
		names = append(names, b.name)
	}
	return names
}

// Find looks for a solver's program on the PATH, and then for its Python package.
func Find(ctx context.Context, name string) (*Solver, error) {
	i := slices.Index(Names(), name)
	if i < 0 {
		return nil, suggest.Unknown("solver", name, Names())
	}
	b := backends[i]
	if path, err := exec.LookPath(b.program); err == nil {
		return &Solver{backend: b, Path: path}, nil
	}
	const probe = "import importlib.util as u, sys; sys.exit(not u.find_spec(sys.argv[1]))"
	python, err := exec.LookPath(cmp.Or(os.Getenv(PythonVariable), "python3"))
	if err == nil && b.module != "" && exec.CommandContext(ctx, python, "-c", probe, b.module).Run() == nil {
		python, err = filepath.Abs(python)
		return &Solver{b, python, true}, err
	}
	return nil, fmt.Errorf("%s was not found: put %s on the PATH (%s)", b.title, b.program, b.install)
}

// Title returns the solver's proper name.
func (s *Solver) Title() string { return s.title }

// The files of a run, in its own folder.
const modelFile, solutionFile = "model.mps", "answer.sol"

// Solve solves a model at a gap of zero, as highs.Solve does, but with no start
// and no news on the way.
func (s *Solver) Solve(ctx context.Context, m *milp.Model, threads int) (highs.Result, error) {
	result := highs.Result{Bound: sign(m) * math.Inf(-1)}
	dir, err := os.MkdirTemp("", "eonopt-"+s.name+"-")
	if err != nil {
		return result, err
	}
	defer os.RemoveAll(dir)
	if err := atomicfile.Write(filepath.Join(dir, modelFile), m.WriteMPS); err != nil {
		return result, err
	}
	cmd, err := s.command(ctx, max(threads, 1))
	if err != nil {
		return result, err
	}
	var log process.Tail
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &log, &log
	errRun := process.Run(ctx, cmd)
	answer, _ := os.ReadFile(filepath.Join(dir, solutionFile)) // there is none without a solution
	report := string(answer[:min(len(answer), 4096)]) + "\n" + log.String()
	switch {
	case ctx.Err() == nil && errRun != nil:
		return result, fmt.Errorf("%s failed (%w): %s", s.title, errRun, log.LastLine())
	case ctx.Err() == nil && s.infeasible.MatchString(report):
		result.Status = highs.Infeasible
		return result, nil
	}
	result.Bound = sign(m) * lowerBound(s.bound, report)
	if len(answer) > 0 && !s.unsolved.MatchString(report) {
		result.Values, err = m.ReadValues(strings.NewReader(string(answer)))
	}
	return s.conclude(ctx, m, result, report, errors.Join(err, s.unexplained(result, report, log.LastLine())))
}

// sign turns a value of the MPS file, which is always minimised, into the model's.
func sign(m *milp.Model) float64 {
	if m.Maximizes() {
		return -1
	}
	return 1
}

// unexplained reports a run that ended with neither a solution nor a known reason.
func (s *Solver) unexplained(result highs.Result, report, lastLine string) error {
	if result.Values == nil && !s.stopped.MatchString(report) {
		return fmt.Errorf("it gave no solution: %s", lastLine)
	}
	return nil
}

func (s *Solver) conclude(ctx context.Context, m *milp.Model, result highs.Result, report string, err error) (highs.Result, error) {
	if ctx.Err() != nil && (err != nil || result.Values != nil && m.Check(result.Values) != nil) {
		result.Values, err = nil, nil // it was killed while writing them
	}
	if err != nil {
		return result, fmt.Errorf("%s: %w", s.title, err)
	}
	if result.Values != nil {
		if result.Objective = m.Objective(result.Values); s.optimal.MatchString(report) {
			result.Status, result.Bound = highs.Optimal, result.Objective-sign(m)*s.pruning*(1+math.Abs(result.Objective))
		}
	}
	return result, nil
}

func (s *Solver) command(ctx context.Context, threads int) (*exec.Cmd, error) {
	seconds := 2e6 // GLPK counts milliseconds in 32 bits
	if deadline, limited := ctx.Deadline(); limited {
		seconds = min(seconds, max(0.1, time.Until(deadline).Seconds()-0.2))
	}
	if !s.viaPython {
		return exec.Command(s.Path, s.args(seconds, threads)...), nil
	}
	driver, err := drivers.ReadFile("drivers/run_" + s.name + ".py")
	return exec.Command(s.Path, "-c", string(driver), modelFile, solutionFile, fmt.Sprint(seconds), strconv.Itoa(threads)), err
}

// lowerBound returns the last bound in a report, less a unit of its last digit,
// since the solver may have rounded it up.
func lowerBound(pattern *regexp.Regexp, report string) float64 {
	matches := pattern.FindAllStringSubmatch(report, -1)
	if len(matches) == 0 {
		return math.Inf(-1)
	}
	word := strings.ToLower(matches[len(matches)-1][1])
	value, err := strconv.ParseFloat(word, 64)
	if err != nil || math.Abs(value) > 1e19 {
		return math.Inf(-1)
	}
	mantissa, exponent, _ := strings.Cut(word, "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent) // zero if there is none
	return value - math.Pow10(power-len(decimals))
}
