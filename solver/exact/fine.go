package exact

import (
	"context"

	"github.com/eonopt/eonopt/solver/bounds"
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
	const source = "at a price for every slot, the free spectrum and what each demand could gain alone on any route allow no better"
	pricing := problems.Of(r.in).NewFinePricing(r.shared.Catalogue, r.ascent.Table())
	if pricing == nil {
		return
	}
	ascent := prices.New(ctx, r.in, pricing.Table, pricing.Quick)
	for !ascent.Settled() {
		_, target, _ := best.Best()
		ascent.Step(ctx, steps, target)
		bound := ascent.Bound(ctx, pricing.Exact)
		if ctx.Err() != nil {
			return
		}
		best.Prove(bounds.Bound{Value: bound, Source: source})
	}
}
