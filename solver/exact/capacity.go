package exact

import (
	"context"
	"math"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/capacity"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/highs"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/record"
	"github.com/eonopt/eonopt/solver/internal/search"
)

// capacityModel bounds the objective by routing the demands without giving them
// channels. Under the objective spectrum, the search then tries to pack those routes.
var capacityModel = technique{name: "capacity model", share: 0.15, applies: (*run).routesMatter, work: (*run).routeByCapacity}

func (r *run) routeByCapacity(ctx context.Context, best *record.Record) {
	m := milp.New(ctx, "capacity")
	m.MaxSize = largestRelaxation
	relaxation, err := capacity.New(m, r.in)
	if !built(best, err) {
		return
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	result := r.solveRelaxation(ctx, best, m, func(news highs.Result) {
		best.Prove(bounds.Bound{Value: news.Bound, Source: "branch and bound by HiGHS on the routes that fit the fibres' capacities"})
		if news.Values == nil {
			return
		}
		if r.in.Objective == instances.MinSpectrum {
			r.shareRoutes(relaxation.Decode(news.Values), news.Objective)
		}
		if !best.Improves(news.Objective) {
			stop()
		}
	})
	if result.Status == highs.Infeasible {
		best.Refute("no routes fit the fibres' capacities, as HiGHS proved")
	}
}

// shareRoutes hands the search routes that load no fibre beyond the given slots,
// if that is below the best plan.
func (r *run) shareRoutes(routes []instances.Option, load float64) {
	if _, objective, found := r.best.Best(); found && objective < load+0.5 {
		return
	}
	routing := &search.Routing{Load: int(math.Round(load))}
	for d, o := range routes {
		routing.Options = append(routing.Options, options.Describe(r.in, d, o))
	}
	r.shared.Routing.Store(routing)
}
