// Package exact proves optima by any sound means.
package exact

import (
	"context"
	"errors"

	"github.com/eonopt/eonopt/heuristics"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// Solve starts from the best heuristic plan and closes the gap with a MILP. If
// the context ends first, it returns the best plan and bound so far.
func Solve(ctx context.Context, in *instances.Instance, opts solver.Options) (*instances.Solution, error) {
	best, ctx := record.New(ctx, in, opts.Observer())
	defer best.Stop()
	if cause := bounds.Obstacle(ctx, in); cause != "" {
		best.Refute(cause)
	}
	for _, h := range heuristics.For(in.Problem) {
		s, err := h.Run(ctx, in, opts.Seed)
		if best.Fail(err); err == nil && s.Status.HasPlan() {
			best.Offer(s.Allocations, h.Name)
		}
	}
	m, err := model.Build(ctx, in, model.Options{Formulation: opts.Formulation})
	if errors.Is(err, milp.ErrTooLarge) {
		best.Explain("there is no proof, because " + err.Error())
	} else if best.Fail(err); err == nil {
		best.Fail(best.SolveModel(ctx, m, opts.Threads, opts.Seed))
	}
	return best.Solution()
}
