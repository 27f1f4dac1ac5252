package exact

import (
	"context"

	"github.com/eonopt/eonopt/solver/internal/prices"
	"github.com/eonopt/eonopt/solver/internal/problems"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// slotPrices is the Lagrangian relaxation with a price for every slot.
var slotPrices = technique{
	name: "slot prices", share: 0.5, work: (*run).priceSlots,
	applies: func(r *run) bool { return problems.Of(r.in).NewFinePricing != nil },
}

func (r *run) priceSlots(ctx context.Context, best *record.Record) {
	const steps = 100 // between exact evaluations, which also find better routes
	pricing := problems.Of(r.in).NewFinePricing(r.shared.Catalogue, r.ascent.Table())
	if pricing == nil {
		return
	}
	ascent := prices.New(ctx, r.in, pricing.Table, pricing.Quick)
	for !ascent.Settled() && ctx.Err() == nil {
		_, target, _ := best.Best()
		ascent.Step(ctx, steps, target)
		ascent.Review(ctx, pricing.Exact)
		if best.Improves(ascent.Estimate()) {
			certificate := ascent.Table().Certificate(&r.in.Network)
			certificate.BySlot = true
			best.Certify(ctx, certificate)
		}
	}
}
