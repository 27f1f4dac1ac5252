package exact

import (
	"context"

	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver/highs"
	"github.com/eonopt/eonopt/solver/internal/precision"
	"github.com/eonopt/eonopt/solver/internal/record"
)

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
