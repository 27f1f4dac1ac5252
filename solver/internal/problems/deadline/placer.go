package deadline

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/solver/internal/prices"
	"github.com/eonopt/eonopt/solver/internal/search"
)

// A placer picks the tree, mode and start that pay the least among those with a
// free channel.
type placer struct {
	search.Workspace
	forest *forest
	trees  [][]pricedTree // by demand
	rows   []spectrum.Set // by time in the window: the slots used on one tree
}

type pricedTree struct {
	tree
	sums  []float64 // see accumulate
	least float64
}

// NewPlacer returns the placer for a board.
func NewPlacer(w search.Workspace) search.Placer {
	return &placer{Workspace: w, forest: newForest(w.Finder)}
}

func (*placer) Tuning() search.Tuning { return search.Tuning{Hot: 0.08, Cold: 0.015, PriceShare: 0.5} }

func (*placer) Served(int, []search.Part) float64 { return 1 }

// mostTrees is how many trees a demand chooses among.
const mostTrees = 12

func (p *placer) Reprice(ctx context.Context, report func(int, float64)) {
	t := p.Prices
	p.trees = make([][]pricedTree, len(p.In.Demands))
	during := make([]float64, t.Fibres)
	for d := 0; d < len(p.trees) && ctx.Err() == nil; d++ {
		from, to := p.Window(d)
		for _, tree := range p.forest.trees(d, mostTrees, t.During(during, from, to), p.Chance) {
			best := cheapest{paid: math.Inf(1)}
			sums := accumulate(nil, t, tree.Option, from, to)
			best.improve(tree, sums, from)
			p.trees[d] = append(p.trees[d], pricedTree{tree, sums, best.paid})
		}
		slices.SortStableFunc(p.trees[d], func(a, b pricedTree) int { return cmp.Compare(a.least, b.least) })
		if len(p.trees[d]) > 0 {
			report(d, p.trees[d][0].least)
		}
	}
}

func (p *placer) Somewhere(d int) (prices.Stretch, bool) {
	if len(p.trees[d]) == 0 {
		return prices.Stretch{}, false
	}
	from, to := p.Window(d)
	tree := p.trees[d][p.Early(len(p.trees[d]))]
	s := tree.shapes[p.Early(len(tree.shapes))]
	from += p.Chance.IntN(to - from - s.Duration + 1)
	return prices.Stretch{Option: tree.Option, First: p.Chance.IntN(p.Band - s.Width + 1), Width: s.Width, From: from, To: from + s.Duration}, true
}

func (p *placer) Place(ctx context.Context, d int) (best []search.Part) {
	from, to := p.Window(d)
	limit := p.In.Worth(d) / p.PriceShare
	for i := range p.trees[d] {
		tree := &p.trees[d][i]
		if tree.least >= limit {
			break
		}
		for t, grid := range p.Calendar.Moments(from, to) {
			if t == len(p.rows) {
				p.rows = append(p.rows, spectrum.NewSet(p.Band))
			}
			grid.Union(p.rows[t], tree.Arcs)
		}
		for _, s := range tree.shapes {
			blur := 1 + 0.1*p.Chance.Float64()
			for delay := range to - from - s.Duration + 1 {
				paid := blur * pays(tree.sums, s, delay)
				if paid >= limit {
					continue
				}
				if first, ok := p.room(s, delay); ok {
					stretch := prices.Stretch{Option: tree.Option, First: first, Width: s.Width, From: from + delay, To: from + delay + s.Duration}
					best, limit = append(best[:0], search.Part{Stretch: stretch, Mode: s.Mode}), paid
				}
			}
			if ctx.Err() != nil {
				return best
			}
		}
	}
	return best
}

func (p *placer) room(s instances.Shape, delay int) (first int, ok bool) {
	clear(p.Scratch)
	for _, row := range p.rows[delay : delay+s.Duration] {
		p.Scratch.Or(row)
	}
	return p.BestFit(p.Scratch, s.Width)
}
