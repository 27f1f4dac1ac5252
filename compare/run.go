package compare

import (
	"context"
	"errors"
	"maps"
	"time"

	"github.com/eonopt/eonopt/heuristics"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/solver"
)

// Options apply to each run of a method.
type Options struct {
	solver.Options
	TimeLimit time.Duration // zero means none

	// Starting, if set, is called before each run.
	Starting func(in *instances.Instance, m Method)
}

// An InvalidError reports a plan that the judge refused.
type InvalidError struct {
	verify.Verdict
	Plan []instances.Allocation
}

func (e *InvalidError) Error() string { return e.Err().Error() }

// Run runs one method under the time limit and has its plan judged. The
// solution bears the method's name, its time, the judge's objective and the
// paper's metrics. A method that is stopped without a plan gives the status
// Unknown; an invalid plan gives an *InvalidError.
func Run(ctx context.Context, in *instances.Instance, m Method, opts Options) (*instances.Solution, error) {
	if err := Applies(m, in, opts); err != nil {
		return nil, err
	}
	if err := Prepare(ctx, m, opts); err != nil {
		return nil, err
	}
	if opts.Starting != nil {
		opts.Starting(in, m)
	}
	s, err := timed(ctx, in, m, opts)
	if err != nil {
		return nil, err
	}
	if _, proves := m.(general); !proves {
		distrust(s)
	}
	if !s.Status.HasPlan() {
		return s, nil
	}
	verdict := verify.Check(in, s)
	if !verdict.Valid() {
		return nil, &InvalidError{verdict, s.Allocations}
	}
	metrics := heuristics.Metrics(in, s.Allocations)
	maps.Copy(metrics, s.Metrics)
	s.Objective, s.Metrics = &verdict.Objective, metrics
	return s, nil
}

func timed(ctx context.Context, in *instances.Instance, m Method, opts Options) (*instances.Solution, error) {
	if opts.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.TimeLimit)
		defer cancel()
	}
	began := time.Now()
	s, err := m.Solve(ctx, in, opts.Options)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		s = &instances.Solution{Status: instances.Unknown, Note: "stopped at the time limit"}
	case errors.Is(err, context.Canceled):
		s = &instances.Solution{Status: instances.Unknown, Note: "interrupted"}
	case err != nil:
		return nil, err
	case s == nil:
		return nil, errors.New("it returned neither a solution nor an error")
	}
	s.Method, s.Seconds = m.Name(), float64(time.Since(began).Microseconds())/1e6
	return s, nil
}

// distrust strips a solution of every claim that the judge cannot check.
func distrust(s *instances.Solution) {
	s.Objective, s.Bound, s.BoundSource, s.Certificate = nil, nil, "", nil
	if s.Status.HasPlan() || s.Status == "" || len(s.Allocations) > 0 {
		s.Status = instances.Feasible
	} else {
		s.Status = instances.Unknown
	}
}
