package search

import (
	"context"
	"math"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// poolSize is the most options that are tried one by one for a demand under free routing.
const poolSize = 48

// The range of the price that every fibre has, as a share of the dearest one's,
// which keeps routes short. Tight cuts want it low and large networks high, so
// each attempt draws its own.
const leastBasePrice, mostBasePrice = 0.01, 0.25

// withBase sets each fibre's price to its share of the dearest one's, plus a base.
func withBase(into []float64, t *prices.Table, base float64) {
	dearest := max(slices.Max(t.Cells), 1e-300)
	for f, price := range t.Cells {
		into[f] = price/dearest + base
	}
}

// setPrices makes routes avoid the fibres that the prices show to be scarce, and
// gives each item the options that are cheap at them. It reports false if the
// context ended first.
func (e *ejection) setPrices(ctx context.Context, t *prices.Table) bool {
	withBase(e.prices, t, leastBasePrice*math.Pow(mostBasePrice/leastBasePrice, e.chance.Float64()))
	if t == e.table {
		return true
	}
	var pool []*options.Option
	for _, it := range e.items {
		if !it.backup {
			pool = e.pool(it.demand)
		}
		if ctx.Err() != nil {
			return false
		}
		e.offer(it, pool)
	}
	e.table = t
	return true
}

// pool returns the options to list for demand d. It has none for a plain path in
// a large network, which is quicker to find than to look up.
func (e *ejection) pool(d int) []*options.Option {
	f := e.finder
	switch {
	case f.Complete[d] && (e.in.Routing != instances.Free || len(f.Options[d]) <= poolSize):
		return f.Options[d]
	case !f.Complete[d] && f.TakesAnyPath(d):
		return nil
	}
	return f.Pool(d, poolSize, e.prices, e.chance)
}

func (e *ejection) offer(it *item, pool []*options.Option) {
	f, d := e.finder, it.demand
	it.options, it.partial = pool, !f.Complete[d] || len(pool) < len(f.Options[d])
	if it.sibling != nil {
		it.options, it.partial = options.Channels(pool, 0), false
		if it.backup {
			it.options = options.Channels(pool, 1)
		}
	}
	it.narrowest = e.in.Width(d) / e.unit
	if len(it.options) > 0 {
		it.narrowest = slices.MinFunc(it.options, func(a, b *options.Option) int { return a.Width - b.Width }).Width / e.unit
	}
}
