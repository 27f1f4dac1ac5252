package deadline

import (
	"context"
	"math"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/arith"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// The most cells of a table with a price for every slot, and the most trees of
// all the demands together.
const mostCells, mostListedTrees = 150_000, 300_000

// A finePricer solves the pricing problem where every slot has its own price,
// over a list of all the trees within reach.
type finePricer struct {
	in         *instances.Instance
	unit       int      // it divides the band, so a channel that starts within a unit is never cheaper
	all, known [][]tree // by demand; known are those that were cheapest lately
	sums       []float64
}

// NewFinePricing returns prices for every slot, at first equal to the coarse ones.
// They see that two wide channels cannot lie side by side. It returns nil if the
// instance is too large for that.
func NewFinePricing(c *options.Catalogue, coarse *prices.Table) *prices.Pricing {
	if len(coarse.Cells)*c.Band > mostCells {
		return nil
	}
	p := &finePricer{in: c.In, unit: arith.GCD(c.In.Unit(), c.Band), known: make([][]tree, len(c.Options))}
	f, left := newForest(c.NewFinder()), mostListedTrees
	for d := range c.Options {
		trees, complete := f.allTrees(d, left)
		if !complete {
			return nil
		}
		p.all, left = append(p.all, trees), left-len(trees)
	}
	return &prices.Pricing{Table: coarse.Spread(c.Band), Quick: p.onKnown, Exact: p.onAll}
}

// allTrees returns every usable tree of demand d, unless there are too many.
func (f *forest) allTrees(d, most int) (trees []tree, complete bool) {
	list := f.Options[d]
	if !f.Complete[d] {
		r := f.In.Request(d)
		r.Reach = 0
		for _, shape := range f.usable(d) {
			r.Reach = max(r.Reach, routing.Metres(shape.ReachKM))
		}
		routes, all := f.Graph.AllRoutes(r, most)
		if !all {
			return nil, false
		}
		list = nil
		for _, route := range routes {
			list = append(list, f.On(d, route))
		}
	}
	for _, o := range list {
		if t := f.tree(d, o); len(t.shapes) > 0 {
			trees = append(trees, t)
		}
	}
	return trees, true
}

func (p *finePricer) onKnown(ctx context.Context, d int, t *prices.Table, usage []float64) float64 {
	if p.known[d] == nil {
		return p.onAll(ctx, d, t, usage)
	}
	gain, _ := p.price(ctx, d, p.known[d], t, usage)
	return gain
}

func (p *finePricer) onAll(ctx context.Context, d int, t *prices.Table, usage []float64) float64 {
	const learnt, mostKnown = 4, 24
	gain, records := p.price(ctx, d, p.all[d], t, usage)
	known := append([]tree{}, p.known[d]...)
	for _, good := range records[max(0, len(records)-learnt):] {
		known = slices.Insert(slices.DeleteFunc(known, func(t tree) bool { return t.Option == good.Option }), 0, good)
	}
	p.known[d] = known[:min(len(known), mostKnown)]
	return gain
}

// price tries every tree, shape, start and channel. It also returns the trees
// that were in turn the cheapest so far.
func (p *finePricer) price(ctx context.Context, d int, trees []tree, t *prices.Table, usage []float64) (gain float64, records []tree) {
	from, to := t.Span(&p.in.Demands[d])
	best := cheapest{paid: math.Inf(1)}
	for i := 0; i < len(trees) && ctx.Err() == nil; i++ {
		if p.improve(&best, trees[i], t, from, to) {
			records = append(records, trees[i])
		}
	}
	gain = p.in.Demands[d].Volume - best.paid
	if gain <= 0 {
		return 0, records
	}
	t.Use(usage, best.Stretch)
	return gain, records
}

// improve takes the cheapest rectangle of time and slots on a tree, from the
// sums of its prices below and before each point. Channels start on a unit.
func (p *finePricer) improve(best *cheapest, tr tree, t *prices.Table, from, to int) (improved bool) {
	window, units := to-from, t.Slots/p.unit
	row := units + 1
	p.sums = append(p.sums[:0], make([]float64, (window+1)*row)...)
	for _, fibre := range tr.Fibres {
		for m := range window {
			sums := p.sums[(m+1)*row+1:]
			for s, price := range t.Cells[t.At(fibre, from+m):][:units*p.unit] {
				sums[s/p.unit] += price
			}
		}
	}
	for at := row; at < len(p.sums); at += row {
		below := 0.0
		for u := 1; u < row; u++ {
			below += p.sums[at+u]
			p.sums[at+u] = p.sums[at-row+u] + below
		}
	}
	for _, s := range tr.shapes {
		width := s.Width / p.unit
		for delay := range window - s.Duration + 1 {
			early, late := p.sums[delay*row:][:row], p.sums[(delay+s.Duration)*row:][:row]
			for first := range row - width {
				if paid := late[first+width] - late[first] - early[first+width] + early[first]; paid < best.paid {
					best.Stretch = prices.Stretch{Option: tr.Option, First: first * p.unit, Width: s.Width, From: from + delay, To: from + delay + s.Duration}
					best.paid, improved = paid, true
				}
			}
		}
	}
	return improved
}
