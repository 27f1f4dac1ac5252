// Package malleable is for demands that may change their channel, or pause, in
// each time slot.
package malleable

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// NewTable prices each slot of each fibre in each time slot of a window.
func NewTable(in *instances.Instance) (*prices.Table, error) {
	return prices.NewTable(in, prices.OpenTimes(in), in.Band())
}

// NewPricer plans each demand's stretches.
func NewPricer(ctx context.Context, c *options.Catalogue, shape *prices.Table) prices.Pricer {
	in, scout := c.In, newScout(c.NewFinder(), rand.New(rand.NewPCG(1, 1)))
	held := spectrum.NewCalendar(ctx, in, shape.Moments).Moments(0, len(shape.Moments))
	var priced, open *prices.Table
	return func(ctx context.Context, d int, t *prices.Table, usage []float64) float64 {
		if t != priced {
			priced, open = t, closing(t, &in.Network, held)
		}
		stretches, gain := scout.best(ctx, d, open)
		for _, s := range stretches {
			t.Use(usage, s)
		}
		return gain
	}
}

// closing returns the table with an infinite price on the slots that are used.
func closing(t *prices.Table, net *instances.Network, period spectrum.Period) *prices.Table {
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
