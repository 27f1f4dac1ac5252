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
	layers *search.Layers
	trees  [][]pricedTree // by demand
	rows   []spectrum.Set // by time in the window: the slots used on one tree
	gaps   []int          // and the widest gap among them
}

type pricedTree struct {
	tree
	sums  []float64 // see accumulate
	least float64
}

// NewPlacer returns the placer for a board.
func NewPlacer(w search.Workspace) search.Placer {
	return &placer{Workspace: w, forest: newForest(w.Finder), layers: search.NewLayers(w)}
}

func (*placer) Tuning() search.Tuning { return search.Tuning{Hot: 0.08, Cold: 0.015, PriceShare: 0.5} }

func (*placer) Served(int, []search.Part) float64 { return 1 }

// mostTrees is how many trees a demand chooses among at first. It may learn as many again.
const mostTrees = 12

func (p *placer) Reprice(ctx context.Context, report func(int, float64)) {
	t := p.Prices
	p.trees = make([][]pricedTree, len(p.In.Demands))
	during := make([]float64, t.Fibres)
	for d := 0; d < len(p.trees) && ctx.Err() == nil; d++ {
		from, to := p.Window(d)
		for _, tree := range p.forest.trees(d, mostTrees, t.During(during, from, to), p.Chance) {
			p.learn(d, tree)
		}
		if len(p.trees[d]) > 0 {
			report(d, p.trees[d][0].least)
		}
	}
}

// learn adds a tree to those of demand d, which stay in order of their least
// payment. Where there are too many, it drops one of the dearer.
func (p *placer) learn(d int, t tree) {
	if slices.ContainsFunc(p.trees[d], func(known pricedTree) bool { return known.Same(t.Option) }) {
		return
	}
	if n := len(p.trees[d]); n >= 2*mostTrees && !p.Finder.Complete[d] {
		dropped := n/4 + p.Chance.IntN(n-n/4)
		p.trees[d] = slices.Delete(p.trees[d], dropped, dropped+1)
	}
	from, to := p.Window(d)
	best, sums := cheapest{paid: math.Inf(1)}, accumulate(nil, p.Prices, t.Option, from, to)
	best.improve(t, sums, from)
	i, _ := slices.BinarySearchFunc(p.trees[d], best.paid, func(known pricedTree, paid float64) int { return cmp.Compare(known.least, paid) })
	p.trees[d] = slices.Insert(p.trees[d], i, pricedTree{t, sums, best.paid})
}

// explorations is how many shapes and starts explore tries.
const explorations = 8

// explore builds a tree in the free spectrum, for a few shapes and starts.
func (p *placer) explore(d int) []search.Part {
	from, to := p.Window(d)
	shapes := p.forest.usable(d)
	for try := 0; try < explorations && len(shapes) > 0; try++ {
		s := shapes[p.Chance.IntN(len(shapes))]
		start := from + p.Chance.IntN(to-from-s.Duration+1)
		if o, first := p.layers.Route(d, s, start, start+s.Duration); o != nil {
			p.learn(d, p.forest.tree(d, o))
			return []search.Part{{Stretch: prices.Stretch{Option: o, First: first, Width: s.Width, From: start, To: start + s.Duration}, Mode: s.Mode}}
		}
	}
	return nil
}

func (p *placer) Somewhere(d int) (prices.Stretch, bool) {
	if len(p.trees[d]) == 0 {
		return prices.Stretch{}, false
	}
	from, to := p.Window(d)
	tree := p.trees[d][p.Early(len(p.trees[d]))]
	s := tree.shapes[p.Early(len(tree.shapes))]
	from += p.Chance.IntN(to - from - s.Duration + 1)
	return prices.Stretch{Option: tree.Option, First: p.AnyFirst(s.Width), Width: s.Width, From: from, To: from + s.Duration}, true
}

func (p *placer) Place(ctx context.Context, d int) (best []search.Part) {
	from, to := p.Window(d)
	limit := p.In.Worth(d) / p.PriceShare
	for i := range p.trees[d] {
		tree := &p.trees[d][i]
		if tree.least >= limit || ctx.Err() != nil {
			break
		}
		widest := p.gather(tree.Arcs, from, to)
		for _, s := range tree.shapes {
			if s.Width > widest {
				continue
			}
			blur, wide := 1+0.1*p.Chance.Float64(), 0 // wide counts the latest time slots with room
			for t, gap := range p.gaps {
				wide++
				if gap < s.Width {
					wide = 0
				}
				if wide < s.Duration {
					continue
				}
				delay := t + 1 - s.Duration
				paid := blur * pays(tree.sums, s, delay)
				if paid >= limit {
					continue
				}
				if first, ok := p.room(s, delay); ok {
					stretch := prices.Stretch{Option: tree.Option, First: first, Width: s.Width, From: from + delay, To: from + t + 1}
					best, limit = append(best[:0], search.Part{Stretch: stretch, Mode: s.Mode}), paid
				}
			}
		}
	}
	tooDear := len(p.trees[d]) > 0 && p.trees[d][0].least >= limit
	if best == nil && !tooDear && p.In.Routing == instances.Free {
		return p.explore(d)
	}
	return best
}

// gather finds the slots that are used on some arcs at each moment of a window,
// and returns the widest gap at any.
func (p *placer) gather(arcs []instances.Arc, from, to int) (widest int) {
	p.gaps = p.gaps[:0]
	for t, grid := range p.Calendar.Moments(from, to) {
		if t == len(p.rows) {
			p.rows = append(p.rows, spectrum.NewSet(p.Band))
		}
		_, gap := grid.Union(p.rows[t], arcs).WidestGap(p.Band)
		p.gaps, widest = append(p.gaps, gap), max(widest, gap)
	}
	return widest
}

func (p *placer) room(s instances.Shape, delay int) (first int, ok bool) {
	clear(p.Scratch)
	for _, row := range p.rows[delay : delay+s.Duration] {
		p.Scratch.Or(row)
	}
	return p.BestFit(p.Scratch, s.Width)
}
