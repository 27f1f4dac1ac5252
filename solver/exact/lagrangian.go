package exact

import (
	"context"
	"math"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// lagrangian prices the fibres by a subgradient method. The prices give a bound
// with a certificate, and guide the search.
var lagrangian = technique{name: "link prices", share: 0.3, applies: (*run).routesMatter, work: (*run).improvePrices}

// routesMatter reports whether a bound on the loads could say more than a clique.
func (r *run) routesMatter() bool {
	return r.in.Objective != instances.MinSpectrum || r.in.Routing != instances.Fixed || len(r.in.Occupied) > 0
}

// firstSteps is how far the prices are improved before the search starts.
const firstSteps = 40

// improvePrices ascends in ever longer rounds, until two in a row seem not to pay.
func (r *run) improvePrices(ctx context.Context, best *record.Record) {
	const (
		roundsAhead = 10    // a round pays if so many like it would give a better bound,
		leastGain   = 0.002 // and it closes this share of the gap
	)
	for steps, idle := 2*firstSteps, 0; idle < 2 && !r.ascent.Settled() && ctx.Err() == nil; steps += steps / 2 {
		before := r.ascent.Estimate()
		r.ascend(ctx, best, steps)
		_, objective, _ := best.Best()
		gain := r.ascent.Estimate() - before
		idle++
		if best.Improves(r.ascent.Estimate()+roundsAhead*gain) && math.Abs(gain) > leastGain*math.Abs(objective-before) {
			idle = 0
		}
	}
}

func (r *run) ascend(ctx context.Context, best *record.Record, steps int) {
	if !r.routesMatter() {
		return
	}
	_, target, found := best.Best()
	if !found {
		target = math.NaN()
	}
	r.ascent.Step(ctx, steps, target)
	r.publishPrices(ctx, best)
}

// publishPrices hands the prices to the search, and has them judged.
func (r *run) publishPrices(ctx context.Context, best *record.Record) {
	table := r.ascent.Table()
	r.shared.Prices.Store(table)
	if r.in.Objective == instances.MinSpectrum { // a plain cut is often as good, and easier to read
		for _, share := range []float64{1, 0.5, 0.1} {
			best.Certify(ctx, table.Cut(share).Certificate(&r.in.Network))
		}
	}
	if best.Improves(r.ascent.Estimate()) {
		best.Certify(best.Context(), table.Certificate(&r.in.Network))
	}
}
