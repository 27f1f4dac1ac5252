package exact

import (
	"context"

	"github.com/eonopt/eonopt/solver/internal/packing"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// blockDive builds a plan out of blocks of disjoint routes, for the search to improve.
var blockDive = technique{
	name: "dive on blocks", share: 0.35, work: (*run).dive,
	applies: func(r *run) bool { return packing.CanDive(r.shared.Catalogue) },
}

func (r *run) dive(ctx context.Context, best *record.Record) {
	plan, err := packing.Dive(ctx, r.shared.Catalogue, r.ascent.Table(), r.newChance())
	best.Survive(err)
	best.Offer(plan)
}
