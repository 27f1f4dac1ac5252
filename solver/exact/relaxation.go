package exact

import (
	"context"
	"errors"

	"github.com/eonopt/eonopt/model/capacity"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver/highs"
	"github.com/eonopt/eonopt/solver/internal/precision"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// largestRelaxation is the most variables and coefficients with which HiGHS gets
// far enough in one turn.
const largestRelaxation = 300_000

// built reports whether a relaxation was built. Unless it was too large, or does
// not suit the instance, its error fails the run.
func built(best *record.Record, err error) bool {
	if !errors.Is(err, capacity.ErrUnsuited) && !errors.Is(err, milp.ErrTooLarge) {
		best.Fail(err)
	}
	return err == nil
}

// solveRelaxation has HiGHS solve a model whose optimum is a bound, and passes on
// each better bound and solution, the last included, in the instance's own terms.
// It does nothing if the model's numbers are too large for HiGHS to be believed.
func (r *run) solveRelaxation(ctx context.Context, best *record.Record, m *milp.Model, take func(highs.Result)) highs.Result {
	guard := precision.New(r.in, m)
	if guard.Doubt("HiGHS", guard.Tolerance()) != "" {
		return highs.Result{}
	}
	unscaled := func(news highs.Result) {
		news.Objective, news.Bound = guard.Value(news.Objective), guard.Bound(news.Bound)
		take(news)
	}
	result, err := highs.Solve(ctx, guard.Matrix, highs.Options{Threads: 1, Seed: r.opts.Seed, Tolerance: guard.Tolerance(), Progress: unscaled})
	best.Survive(err)
	if result.Status == highs.Optimal {
		unscaled(result)
	}
	return result
}
