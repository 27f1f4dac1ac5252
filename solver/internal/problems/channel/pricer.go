// Package channel is for demands that hold a channel for a fixed time, or always.
package channel

import (
	"context"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// NewTable prices each fibre at each time at which something starts.
func NewTable(in *instances.Instance) (*prices.Table, error) {
	return prices.NewTable(in, in.Moments(), 1)
}

// NewPricer gives each demand its cheapest option, unless blocking it is better.
// Splitting it would only add guards.
func NewPricer(_ context.Context, c *options.Catalogue, shape *prices.Table) prices.Pricer {
	in, recent, during := c.In, c.NewRecent(), make([]float64, shape.Fibres)
	paths := newPathPricer(c)
	return func(ctx context.Context, d int, t *prices.Table, usage []float64) float64 {
		if in.Objective == instances.MinSpectrum && c.TakesAnyPath(d) {
			return paths(ctx, d, t, usage)
		}
		from, to := t.Span(&in.Demands[d])
		o := recent.Cheapest(d, t.During(during, from, to))
		if o == nil {
			return 0
		}
		gain := in.Worth(d) - o.Charge(during)
		if gain < 0 && in.Objective.Maximised() {
			return 0
		}
		for _, channel := range o.Channels {
			t.Use(usage, prices.Stretch{Option: channel, Width: channel.Width, From: from, To: to})
		}
		return gain
	}
}

// newPathPricer is for demands that must be served on any path, of which there
// may be thousands. Those from one source share a shortest-path tree.
func newPathPricer(c *options.Catalogue) prices.Pricer {
	net, finder := &c.In.Network, routing.NewFinder(c.Graph)
	var priced *prices.Table
	var weights routing.Weights
	trees := map[int]routing.Tree{}
	return func(_ context.Context, d int, t *prices.Table, usage []float64) float64 {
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
