package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/eonopt/eonopt/internal/spectrum"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// A modePlacer places deadline demands: it picks the tree, mode and start that
// pay the least among those with a free channel.
type modePlacer struct {
	kit
	shapes *prices.Shapes
	trees  [][]pricedTree // by demand
	rows   []spectrum.Set // by time in the window: the slots used on one tree
}

type pricedTree struct {
	prices.Tree
	sums  []float64 // see Table.Accumulate
	least float64
}

func (*modePlacer) climate() climate { return climate{hot: 0.08, cold: 0.015, share: 0.5} }

// mostTrees is how many trees a demand chooses among.
const mostTrees = 12

func (p *modePlacer) reprice(ctx context.Context, report func(int, float64)) {
	t := p.prices
	p.trees = make([][]pricedTree, len(p.placed))
	charges := make([]float64, t.Fibres)
	for d := 0; d < len(p.trees) && ctx.Err() == nil; d++ {
		from, to := p.window(d)
		for _, tree := range p.shapes.Trees(p.finder, d, mostTrees, t.Charges(charges, 1, from, to), p.chance) {
			priced := pricedTree{tree, t.Accumulate(nil, tree.Route, from, to), math.Inf(1)}
			for _, s := range tree.Shapes {
				for delay := range len(priced.sums) - s.Duration {
					priced.least = min(priced.least, priced.paid(s, delay))
				}
			}
			p.trees[d] = append(p.trees[d], priced)
		}
		slices.SortStableFunc(p.trees[d], func(a, b pricedTree) int { return cmp.Compare(a.least, b.least) })
		if len(p.trees[d]) > 0 {
			report(d, p.trees[d][0].least)
		}
	}
}

func (t *pricedTree) paid(s prices.Shape, delay int) float64 {
	return float64(s.Width) * (t.sums[delay+s.Duration] - t.sums[delay])
}

func (p *modePlacer) somewhere(d int) (prices.Stretch, bool) {
	if len(p.trees[d]) == 0 {
		return prices.Stretch{}, false
	}
	from, to := p.window(d)
	tree := p.trees[d][p.early(len(p.trees[d]))]
	s := tree.Shapes[p.early(len(tree.Shapes))]
	from += p.chance.IntN(to - from - s.Duration + 1)
	return prices.Stretch{Route: tree.Route, First: p.chance.IntN(p.in.Band() - s.Width + 1), Width: s.Width, From: from, To: from + s.Duration}, true
}

func (p *modePlacer) place(_ context.Context, d int) (best []part) {
	from, to := p.window(d)
	limit := p.in.Worth(d) / p.share
	for i := range p.trees[d] {
		tree := &p.trees[d][i]
		if tree.least >= limit {
			break
		}
		for t, grid := range p.calendar.Moments(from, to) {
			if t == len(p.rows) {
				p.rows = append(p.rows, spectrum.NewSet(p.in.Band()))
			}
			grid.Union(p.rows[t], tree.Arcs)
		}
		for _, s := range tree.Shapes {
			blur := 1 + 0.1*p.chance.Float64()
			for delay := range to - from - s.Duration + 1 {
				if paid := tree.paid(s, delay); paid*blur < limit {
					if first, ok := p.room(s, delay); ok {
						stretch := prices.Stretch{Route: tree.Route, First: first, Width: s.Width, From: from + delay, To: from + delay + s.Duration}
						best, limit = append(best[:0], part{stretch, s.Mode}), paid*blur
					}
				}
			}
		}
	}
	return best
}

func (p *modePlacer) room(s prices.Shape, delay int) (first int, ok bool) {
	clear(p.used)
	for _, row := range p.rows[delay : delay+s.Duration] {
		p.used.Or(row)
	}
	return p.fit(p.used, s.Width)
}
