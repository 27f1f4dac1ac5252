package prices

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/internal/spectrum"
	"github.com/eonopt/eonopt/solver/internal/routes"
)

func newResponder(ctx context.Context, c *routes.Catalogue, t *Table) responder {
	switch c.In.Problem {
	case instances.Malleable:
		return transfersResponder(ctx, c, t)
	case instances.Deadline:
		return modesResponder(c, t)
	default:
		return channelResponder(c, t)
	}
}

func (t *Table) use(usage []float64, r *routes.Route, width, from, to int) {
	for _, fibre := range r.Fibres {
		for i := t.At(fibre, from); i < t.At(fibre, to); i++ {
			usage[i] += float64(width)
		}
	}
}

// channelResponder is for demands that take one channel for a fixed time.
func channelResponder(c *routes.Catalogue, shape *Table) responder {
	in, memory, charges := c.In, c.NewMemory(), make([]float64, shape.Fibres)
	paths := pathsResponder(c)
	return func(ctx context.Context, d int, t *Table, usage []float64) float64 {
		if in.Objective == instances.MinSpectrum && c.TakesAnyPath(d) {
			return paths(ctx, d, t, usage)
		}
		from, to := t.Span(&in.Demands[d])
		r := memory.Cheapest(d, t.Charges(charges, in.Width(d), from, to))
		if r == nil {
			return 0
		}
		gain := in.Worth(d) - r.Charge(charges)
		if gain < 0 && in.Objective.Maximised() {
			return 0
		}
		t.use(usage, r, in.Width(d), from, to)
		return gain
	}
}

// pathsResponder is for demands that must be served on any path, of which there
// may be thousands. Those from one source share a shortest-path tree.
func pathsResponder(c *routes.Catalogue) responder {
	net, finder := &c.In.Network, routing.NewFinder(c.Graph)
	var priced *Table
	var weights routing.Weights
	trees := map[int]routing.Tree{}
	return func(_ context.Context, d int, t *Table, usage []float64) float64 {
		if t != priced {
			priced, weights = t, c.Graph.Weigh(func(a instances.Arc) float64 { return t.Cells[net.Fibre(a)] })
			clear(trees)
		}
		demand, width := &c.In.Demands[d], float64(c.In.Width(d))
		if _, known := trees[demand.Source]; !known {
			trees[demand.Source] = finder.ShortestTree(demand.Source, weights)
		}
		path := trees[demand.Source].Span(demand.Targets...)
		for _, a := range path {
			usage[net.Fibre(a)] += width
		}
		return -width * weights.Sum(path)
	}
}

// modesResponder is for deadline demands. It tries every mode and start on the
// trees that it knows, and then learns a tree for the best interval.
func modesResponder(c *routes.Catalogue, shape *Table) responder {
	const firstTrees, mostTrees = 4, 16
	in, finder, charges := c.In, c.NewFinder(), make([]float64, shape.Fibres)
	shapes, trees := NewShapes(in), make([][]Tree, len(in.Demands))
	chance, even := rand.New(rand.NewPCG(1, 1)), slices.Repeat([]float64{1}, shape.Fibres)
	var sums []float64
	return func(_ context.Context, d int, t *Table, usage []float64) float64 {
		if trees[d] == nil {
			trees[d] = shapes.Trees(finder, d, firstTrees, even, chance)
		}
		from, to := t.Span(&in.Demands[d])
		best := offer{paid: in.Demands[d].Volume}
		for _, tree := range trees[d] {
			sums = t.Accumulate(sums, tree.Route, from, to)
			best.improve(tree, sums)
		}
		if len(trees[d]) > 0 && !c.Complete[d] {
			start, end := from, to
			if best.route != nil {
				start, end = from+best.delay, from+best.delay+best.Duration
			}
			r := finder.Build(d, t.Charges(charges, 1, start, end))
			if r != nil && !slices.ContainsFunc(trees[d], func(tree Tree) bool { return r.Same(tree.Route) }) {
				tree := shapes.Tree(c, d, r)
				if sums = t.Accumulate(sums, r, from, to); best.improve(tree, sums) {
					trees[d] = append([]Tree{tree}, trees[d][:min(len(trees[d]), mostTrees)]...)
				}
			}
		}
		if best.route != nil {
			t.use(usage, best.route, best.Width, from+best.delay, from+best.delay+best.Duration)
		}
		return in.Demands[d].Volume - best.paid
	}
}

type offer struct {
	Shape
	route *routes.Route
	delay int
	paid  float64
}

func (o *offer) improve(tree Tree, sums []float64) (improved bool) {
	for _, s := range tree.Shapes {
		for delay := range len(sums) - s.Duration {
			if paid := float64(s.Width) * (sums[delay+s.Duration] - sums[delay]); paid < o.paid {
				*o, improved = offer{s, tree.Route, delay, paid}, true
			}
		}
	}
	return improved
}

// Accumulate returns the running sum, from zero, of what one slot of a route
// pays in the moments [from, to). It reuses the memory of sums.
func (t *Table) Accumulate(sums []float64, r *routes.Route, from, to int) []float64 {
	sums = append(sums[:0], make([]float64, to-from+1)...)
	for _, fibre := range r.Fibres {
		for i, price := range t.Cells[t.At(fibre, from):t.At(fibre, to)] {
			sums[i+1] += price
		}
	}
	for i := 1; i < len(sums); i++ {
		sums[i] += sums[i-1]
	}
	return sums
}

// transfersResponder is for malleable demands.
func transfersResponder(ctx context.Context, c *routes.Catalogue, shape *Table) responder {
	in, planner := c.In, NewPlanner(c.In)
	held := spectrum.NewCalendar(ctx, in, shape.Moments).Moments(0, len(shape.Moments))
	var priced, open *Table
	return func(ctx context.Context, d int, t *Table, usage []float64) float64 {
		if t != priced {
			priced, open = t, t.Closing(&in.Network, held)
		}
		stretches, gain := planner.Plan(ctx, d, c.Routes[d], open)
		for _, s := range stretches {
			t.Each(s, func(cell int) { usage[cell]++ })
		}
		return gain
	}
}

// Closing returns the table with an infinite price on the slots that are used.
func (t *Table) Closing(net *instances.Network, period spectrum.Period) *Table {
	cells := slices.Clone(t.Cells)
	for m, grid := range period {
		for fibre := range t.Fibres {
			for s := range t.Slots {
				if grid.Used(net.FibreArc(fibre)).Has(s) {
					cells[t.At(fibre, m)+s] = math.Inf(1)
				}
			}
		}
	}
	return t.With(cells)
}
