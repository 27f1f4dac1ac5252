package exact

import (
	"context"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/capacity"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/highs"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// cliqueModel is the capacity model with all its cliques from the start, which
// is possible where few demands are active at a time.
var cliqueModel = technique{
	name: "clique model", share: 0.8, work: (*run).stackCliques,
	applies: func(r *run) bool {
		return r.in.Problem == instances.Scheduled && len(r.in.Demands) <= mostForCliques
	},
}

// mostForCliques is the most demands for which HiGHS gains on the capacity model
// within a turn. On more, the search makes better use of the core.
const mostForCliques = 200

func (r *run) stackCliques(ctx context.Context, best *record.Record) {
	const source = "branch and bound by HiGHS on the routes for which all flows that meet pairwise fit into the band"
	m := milp.New(ctx, "cliques")
	m.MaxSize = largestRelaxation
	if !built(best, capacity.BuildWithCliques(m, r.in)) {
		return
	}
	r.solveRelaxation(ctx, best, m, func(news highs.Result) {
		best.Prove(bounds.Bound{Value: news.Bound, Source: source})
	})
}
