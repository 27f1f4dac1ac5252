package solver

import (
	"context"
	"math"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/grace"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/solver/highs"
	"github.com/eonopt/eonopt/solver/internal/precision"
)

// A Relaxed is the outcome of a model that has been weakened on purpose.
type Relaxed struct {
	// Status is that of the weakened model, and says nothing of the instance,
	// except that Infeasible holds for both.
	Status highs.Status
	Value  *float64 // of its best solution, if it has one
	Bound  *float64 // on it, and so on the instance

	// Doubt says why there is no bound although the solver gave one.
	Doubt string

	// Plan and Verdict are set if the solution is whole, and so describes a plan.
	Plan    []instances.Allocation
	Verdict *verify.Verdict
}

// Relax solves a model, which may lack some of its families, with HiGHS. With
// fractional set, it solves the linear relaxation.
func Relax(ctx context.Context, in *instances.Instance, m *model.Model, fractional bool, opts Options) (Relaxed, error) {
	guard := precision.New(in, m.Model)
	var r Relaxed
	if fractional {
		clear(guard.Matrix.Integer)
	} else {
		r.Doubt = guard.Doubt("HiGHS", guard.Tolerance())
	}
	result, err := highs.Solve(ctx, guard.Matrix, highs.Options{Threads: opts.Threads, Seed: opts.Seed, Tolerance: guard.Tolerance()})
	if result.Status == highs.Infeasible && in.Objective.Maximised() {
		r.Doubt = "HiGHS found no solution, although blocking every demand is one"
	}
	if r.Doubt == "" {
		r.Status = result.Status
		if !math.IsInf(result.Bound, 0) {
			r.Bound = new(guard.Bound(result.Bound))
		}
	}
	if err != nil || result.Values == nil {
		return r, err
	}
	values := guard.Rounded(result.Values)
	r.Value = new(m.Objective(values))
	if fractional {
		return r, nil
	}
	r.Plan = m.Decode(values)
	judging, cancel := grace.Extend(ctx, grace.Judging)
	defer cancel()
	if verdict, err := verify.Judge(judging, in, &instances.Solution{Allocations: r.Plan, Objective: r.Value}); err == nil {
		r.Verdict = &verdict
	}
	return r, nil
}
