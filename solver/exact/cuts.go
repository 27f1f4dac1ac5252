package exact

import (
	"context"
	"math"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/highs"
	"github.com/eonopt/eonopt/solver/internal/clique"
	"github.com/eonopt/eonopt/solver/internal/record"
	"github.com/eonopt/eonopt/solver/internal/search"
)

// cliqueCuts strengthens the capacity model: whatever the routes, the channels of
// every clique are stacked, and not only those of one fibre.
var cliqueCuts = technique{name: "clique cuts", share: 0.15, applies: (*run).listsFewOptions, work: (*run).cutCliques}

func (r *run) listsFewOptions() bool {
	const mostOptions = 5000
	count := 0
	for _, list := range r.shared.Options {
		count += len(list)
	}
	return r.in.Objective == instances.MinSpectrum && r.shared.Listed() && count > len(r.in.Demands) && count <= mostOptions
}

// cutCliques alternates. Local search reroutes and learns cliques for as long as
// it finds routings that beat the known ones, and then HiGHS solves the model.
func (r *run) cutCliques(ctx context.Context, best *record.Record) {
	cuts := clique.NewCuts(ctx, r.shared.Catalogue, r.newChance())
	chosen, lightest := make([]int, len(r.in.Demands)), math.MaxInt
	for chosen != nil && ctx.Err() == nil {
		least, most := r.openRange()
		most = min(most, lightest-r.in.Unit())
		if most < least {
			return // a routing meets the bound, and the rest is packing
		}
		if !cuts.Reroute(ctx, chosen, most) {
			chosen = r.solveCuts(ctx, best, cuts, least, most)
		}
		if chosen == nil {
			return
		}
		if routing, heaviest := cuts.Separate(ctx, chosen, most); heaviest <= most {
			lightest = heaviest
			r.shared.Routing.Store(&search.Routing{Options: routing, Load: heaviest})
		}
	}
}

// solveCuts returns a routing whose known cliques need at most the given slots,
// or nil if there is none or the context ends.
func (r *run) solveCuts(ctx context.Context, best *record.Record, cuts *clique.Cuts, least, most int) []int {
	const source = "however the demands are routed, some that meet pairwise need that much, as HiGHS proved"
	m := cuts.Model(ctx, least, most)
	if m.Err() != nil {
		return nil
	}
	result := r.solveRelaxation(ctx, best, m, func(news highs.Result) {
		best.Prove(bounds.Bound{Value: min(news.Bound, float64(most)), Source: source}) // the model knows nothing above the most
	})
	switch result.Status {
	case highs.Infeasible:
		r.exclude(best, most-most%r.in.Unit()+r.in.Unit(), source)
	case highs.Optimal:
		return cuts.Decode(result.Values)
	case highs.Stopped:
	}
	return nil
}
