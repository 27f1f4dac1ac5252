package record

import (
	"context"

	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/highs"
)

// SolveModel runs HiGHS on a model of the instance, starting from the best plan
// if there is one, and records its plans and bounds as they come.
func (r *Record) SolveModel(ctx context.Context, m *model.Model, threads int, seed uint64) error {
	source := "branch and bound by HiGHS on formulation " + m.Formulation
	note := func(news highs.Result) {
		if news.Values != nil {
			r.Offer(m.Decode(news.Values), "HiGHS")
		}
		r.Prove(bounds.Bound{Value: news.Bound, Source: source})
	}
	opts := highs.Options{Threads: threads, Seed: seed, Progress: note}
	if plan, _, ok := r.Best(); ok {
		opts.Start, _ = m.Encode(plan) // without a start the solve is only slower
	}
	result, err := highs.Solve(ctx, m.Matrix(), opts)
	switch result.Status {
	case highs.Optimal:
		note(result)
	case highs.Infeasible:
		r.Refute("HiGHS proved that formulation " + m.Formulation + " has no solution")
	case highs.Stopped:
	}
	return err
}
