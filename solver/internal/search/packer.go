package search

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
)

// A Packer makes short attempts to pack some or all of the demands into a band.
// It is not safe for concurrent use.
type Packer struct {
	shared *Shared
	*ejection
}

// NewPacker returns a Packer with its own source of chance.
func NewPacker(shared *Shared, chance *rand.Rand) *Packer {
	return &Packer{shared, newEjection(shared.Catalogue, chance)}
}

// A Packer gives up after so many steps, for each of up to 60 demands, in which
// no further one could join.
const patience = 100

// Pack tries to place the given demands, starting from a plan for some of them,
// which it may change. If it fails it returns nil, and the demands in order of
// how hard they were to place.
func (p *Packer) Pack(ctx context.Context, demands []int, start []instances.Allocation, band int) (plan []instances.Allocation, hardest []int) {
	if !p.setPrices(ctx, p.shared.Prices.Load()) {
		return nil, nil
	}
	wanted := make([]bool, len(p.in.Demands))
	for _, d := range demands {
		wanted[d] = true
	}
	p.load(start, band/p.unit)
	p.waiting = slices.DeleteFunc(p.waiting, func(it *item) bool { return !wanted[it.demand] })
	p.stage()
	for steps := 1; !p.done() && p.stalled < patience*min(60, len(demands)); steps++ {
		p.step()
		if ctx.Err() != nil || steps%(2*len(demands)) == 0 && !p.shake(ctx) {
			return nil, nil
		}
	}
	if p.done() {
		return p.plan(), nil
	}
	for _, it := range slices.SortedStableFunc(slices.Values(p.items), func(a, b *item) int { return cmp.Compare(b.weight, a.weight) }) {
		hardest = append(hardest, it.demand)
	}
	return nil, hardest
}
