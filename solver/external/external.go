// Package external runs a MILP solver other than HiGHS on a model file, and
// reads back its solution, status and bound.
package external

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	"github.com/eonopt/eonopt/internal/await"
	"github.com/eonopt/eonopt/internal/process"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver/highs"
)

//go:embed drivers/*.py
var drivers embed.FS

// A Solver is one that has been found on this machine.
type Solver struct {
	backend
	Path      string // of its program, or of a Python that has its package
	viaPython bool
}

// Title returns the solver's proper name.
func (s *Solver) Title() string { return s.title }

// The files of a run, in its own folder. GLPK saves each better solution as it
// finds it, with a number in place of the star.
const modelFile, solutionFile, savedFiles = "model.mps", "answer.sol", "saved*.sol"

// Solve solves a model at a gap of zero, as highs.Solve does, but with no start
// and no news on the way. The status is Stopped, whatever the solver says, if it
// used up its time or was interrupted.
func (s *Solver) Solve(ctx context.Context, m *milp.Model, threads int) (highs.Result, error) {
	dir, err := os.MkdirTemp("", "eonopt-"+s.name+"-")
	if err != nil {
		return noResult(m), err
	}
	defer os.RemoveAll(dir)
	err = writeModel(ctx, m, filepath.Join(dir, modelFile))
	if ctx.Err() != nil {
		return noResult(m), nil
	}
	if err != nil {
		return noResult(m), err
	}
	o, err := s.run(ctx, dir, max(threads, 1))
	if err != nil {
		return noResult(m), err
	}
	return s.read(m, o)
}

func noResult(m *milp.Model) highs.Result { return highs.Result{Bound: sign(m) * math.Inf(-1)} }

// writeModel returns as soon as the context ends, though a large model takes seconds.
func writeModel(ctx context.Context, m *milp.Model, path string) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = await.Value(ctx, func() (struct{}, error) { return struct{}{}, m.WriteMPS(f) })
	return errors.Join(err, f.Close())
}

func (s *Solver) run(ctx context.Context, dir string, threads int) (*outcome, error) {
	began, limit := time.Now(), timeLimit(ctx)
	cmd, err := s.command(limit, threads)
	if err != nil {
		return nil, err
	}
	o := &outcome{dir: dir}
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &o.log, &o.log
	err = process.Run(ctx, cmd)
	if err != nil && ctx.Err() == nil {
		return nil, fmt.Errorf("%s failed (%w): %s", s.title, err, o.log.LastLine())
	}
	o.late = ctx.Err() != nil || time.Since(began) >= limit
	o.exited = cmd.ProcessState != nil && cmd.ProcessState.Success()
	return o, nil
}

// A solver is asked to stop early by a share of the time that is left, so that
// it can finish its node, undo its presolve and write its solution.
const (
	marginShare                   = 0.02
	leastMargin, mostMargin       = 200 * time.Millisecond, 10 * time.Second
	shortestLimit, unlimitedLimit = 100 * time.Millisecond, 2e6 * time.Second // GLPK counts milliseconds in 32 bits
)

// timeLimit returns the limit that a solver is given.
func timeLimit(ctx context.Context) time.Duration {
	deadline, limited := ctx.Deadline()
	if !limited {
		return unlimitedLimit
	}
	left := time.Until(deadline)
	margin := min(max(time.Duration(marginShare*float64(left)), leastMargin), mostMargin)
	return min(max(left-margin, shortestLimit), unlimitedLimit)
}

func (s *Solver) command(limit time.Duration, threads int) (*exec.Cmd, error) {
	if !s.viaPython {
		return exec.Command(s.Path, s.args(limit.Seconds(), threads)...), nil
	}
	// A driver gets a moment to stop at, since starting Python and reading the model take time too.
	deadline := fmt.Sprintf("%.6f", float64(time.Now().Add(limit).UnixMicro())/1e6)
	driver, err := drivers.ReadFile("drivers/run_" + s.name + ".py")
	return exec.Command(s.Path, "-c", string(driver), modelFile, solutionFile, deadline, strconv.Itoa(threads), fmt.Sprint(integrality)), err
}
