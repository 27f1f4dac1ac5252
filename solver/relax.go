package solver

import (
	"context"
	"math"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/solver/highs"
)

// A Relaxed is the outcome of a model that has been weakened on purpose.
type Relaxed struct {
	// Status is that of the weakened model, and says nothing of the instance,
	// except that Infeasible holds for both.
	Status highs.Status
	Value  *float64 // of its best solution, if it has one
	Bound  *float64 // on it, and so on the instance

	// Plan and Verdict are set if the solution is whole, and so describes a plan.
	Plan    []instances.Allocation
	Verdict *verify.Verdict
}

// Relax solves a model, which may lack some of its families, with HiGHS. With
// fractional set, it solves the linear relaxation.
func Relax(ctx context.Context, in *instances.Instance, m *model.Model, fractional bool, opts Options) (Relaxed, error) {
	matrix := m.Matrix()
	if fractional {
		clear(matrix.Integer)
	}
	result, err := highs.Solve(ctx, matrix, highs.Options{Threads: opts.Threads, Seed: opts.Seed})
	r := Relaxed{Status: result.Status}
	if !math.IsInf(result.Bound, 0) {
		r.Bound = &result.Bound
	}
	if err != nil || result.Values == nil {
		return r, err
	}
	if r.Value = &result.Objective; !fractional {
		r.Plan = m.Decode(result.Values)
		r.Verdict = new(verify.Check(in, &instances.Solution{Allocations: r.Plan, Objective: r.Value}))
	}
	return r, nil
}
