package packing

import (
	"context"
	"math"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/highs"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// A generation bounds the demands accepted by what one slot can hold.
//
// Give each demand a weight for each of its slots. If no set of disjoint routes
// weighs more than W, a band of S slots carries at most S x W, and so accepts at
// most S x W + the sum of max(0, 1 - width x weight). Column generation finds
// good weights. Occupied blocks are ignored, which only weakens the bound.
type generation struct {
	in      *instances.Instance
	pricer  *pricer
	widths  []float64
	centre  []float64 // the weights with the best bound so far
	bound   float64
	columns []highs.Column // not yet in the master
	report  func(bound float64)
}

// Bound passes each better bound to report, starting from link prices and the
// slots of a plan. It ends when worthwhile says that the most the bound could
// still come to is of no use. Every option must be listed.
func Bound(ctx context.Context, c *options.Catalogue, t *prices.Table, plan []instances.Allocation, report func(bound float64), worthwhile func(limit float64) bool) error {
	g := newGeneration(c, t, plan)
	g.report = report
	// The rows ask for each demand's width, and then allow the band's slots.
	lower := append(slices.Clone(g.widths), -float64(c.In.Band()))
	master, err := highs.NewMaster(ctx, lower, slices.Repeat([]float64{math.Inf(1)}, len(lower)))
	if err != nil {
		return err
	}
	defer master.Close()
	g.price(ctx, append(slices.Clone(g.centre), 0), 1)
	for len(g.columns) > 0 {
		lp, err := master.Solve(g.columns)
		g.columns = nil
		if err != nil || lp.Status != highs.Optimal || !worthwhile(float64(len(g.widths))-lp.Objective) {
			return err
		}
		// Weights near the best so far swing less than the master's own (Wentges).
		for _, pull := range []float64{0.8, 0.5, 0} {
			if len(g.columns) == 0 && ctx.Err() == nil {
				g.price(ctx, lp.Duals, pull)
			}
		}
	}
	return ctx.Err()
}

func newGeneration(c *options.Catalogue, t *prices.Table, plan []instances.Allocation) *generation {
	g, finder := &generation{in: c.In, pricer: newPricer(t.Cells), bound: math.Inf(1)}, c.NewFinder()
	for d := range c.In.Demands {
		width := float64(c.In.Width(d))
		weight := 1 / width
		if r := finder.Cheapest(d, t.Cells); r != nil {
			weight = min(weight, r.Rate(t.Cells))
		}
		unserved := highs.Column{Cost: 1 / width, Rows: []int32{int32(d)}, Values: []float64{1}}
		g.widths, g.centre, g.columns = append(g.widths, width), append(g.centre, weight), append(g.columns, unserved)
		g.pricer.add(d, c.Options[d])
	}
	g.pricer.allowRepeats()
	for _, a := range plan {
		var together []item
		for _, b := range plan {
			if b.First <= a.First && a.First < b.First+b.Width {
				together = append(together, item{demand: int32(b.Demand)})
			}
		}
		g.addSlot(together)
	}
	return g
}

func (g *generation) addSlot(items []item) {
	column := highs.Column{Rows: []int32{int32(len(g.widths))}, Values: []float64{-1}}
	for _, it := range items {
		if i := slices.Index(column.Rows, it.demand); i >= 0 {
			column.Values[i]++
		} else {
			column.Rows, column.Values = append(column.Rows, it.demand), append(column.Values, 1)
		}
	}
	g.columns = append(g.columns, column)
}

// price tries weights between the duals and the centre.
func (g *generation) price(ctx context.Context, duals []float64, pull float64) {
	weights := make([]float64, len(g.widths))
	for d := range weights {
		weights[d] = max(0, pull*g.centre[d]+(1-pull)*duals[d])
	}
	sets, heaviest, complete := g.pricer.heaviest(ctx, weights, 0, math.MaxInt)
	for _, items := range sets {
		worth := 0.0
		for _, it := range items {
			worth += duals[it.demand]
		}
		if worth > duals[len(weights)]*(1+1e-6)+1e-9 {
			g.addSlot(items)
		}
	}
	bound := heaviest * float64(g.in.Band())
	for d, weight := range weights {
		bound += max(0, 1-g.widths[d]*weight)
	}
	if complete && bound < g.bound {
		g.bound, g.centre = bound, weights
		g.report(bound)
	}
}
