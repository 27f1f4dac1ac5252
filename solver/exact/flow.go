package exact

import (
	"context"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// flowRelaxation settles by column generation whether link prices have one more
// unit of spectrum to give.
var flowRelaxation = technique{
	name: "flow relaxation", share: 0.3, work: (*run).refinePrices,
	applies: func(r *run) bool { return r.in.Objective == instances.MinSpectrum && r.routesMatter() },
}

func (r *run) refinePrices(ctx context.Context, best *record.Record) {
	scale := r.in.Scale()
	best.Survive(r.ascent.Refine(ctx, func(limit float64) bool {
		return !best.Improves(limit) || scale.Round(limit) == scale.Round(r.ascent.Estimate())
	}))
	r.publishPrices(ctx, best)
}
