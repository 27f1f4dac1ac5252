package exact

import (
	"context"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/internal/packing"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// packingBound bounds what can be served by what one slot can hold.
var packingBound = technique{
	name: "packing bound", share: 0.8, work: (*run).boundByPacking,
	applies: func(r *run) bool { return r.in.Objective.Maximised() && packing.CanBound(r.shared.Catalogue) },
}

// colouringBound is the same for the spectrum, where it leaves more time to the cores.
var colouringBound = technique{
	name: "packing bound", share: 0.15, work: (*run).boundByPacking,
	applies: func(r *run) bool {
		return r.in.Objective == instances.MinSpectrum && packing.CanBound(r.shared.Catalogue)
	},
}

func (r *run) boundByPacking(ctx context.Context, best *record.Record) {
	plan, _, _ := best.Best()
	report := func(bound float64) {
		best.Prove(bounds.Bound{Value: bound, Source: "a slot holds only routes with no fibre in common (the fractional packing bound)"})
	}
	best.Survive(packing.Bound(ctx, r.shared.Catalogue, r.ascent.Table(), plan, report, best.Improves))
}
