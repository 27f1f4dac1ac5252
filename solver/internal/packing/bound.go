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

// A generation bounds the objective by what one slot can hold. It is the
// fractional colouring of the channels, each with a choice of routes.
//
// Give each channel a weight for each slot of its narrowest width; on a wider
// route, that spreads over more slots. If no set of disjoint routes weighs more
// than W, a band of S slots carries at most S x W. So all channels together need
// at least their weight over W slots, and a band of S earns at most S x W plus
// each channel's worth beyond its weight. Column generation finds good weights.
// Occupied blocks are ignored, which only weakens the bound.
type generation struct {
	c       *options.Catalogue
	pricer  *pricer
	rows    []row
	centre  []float64 // the weights with the best bound so far
	bound   float64
	nodes   int            // for one pricing problem
	columns []highs.Column // not yet in the master
	report  func(bound float64)
}

// A row is a channel to be covered: a demand's, or one of its two.
type row struct {
	width, worth float64
}

// firstNodes is enough to find columns. Only a bound needs the whole search.
const firstNodes = 20_000

// Bound passes each better bound to report, starting from link prices and the
// slots of a plan. It ends when worthwhile says that the most the bound could
// still come to is of no use.
func Bound(ctx context.Context, c *options.Catalogue, t *prices.Table, plan []instances.Allocation, report func(bound float64), worthwhile func(limit float64) bool) error {
	g := newGeneration(c, t, plan)
	g.report = report
	// The rows ask for each channel's width, and the last allows the band's slots.
	var lower []float64
	for _, r := range g.rows {
		lower = append(lower, r.width)
	}
	lower = append(lower, 0)
	if c.In.Objective.Maximised() {
		lower[len(g.rows)] = -float64(c.Band)
	}
	master, err := highs.NewMaster(ctx, lower, slices.Repeat([]float64{math.Inf(1)}, len(lower)))
	if err != nil {
		return err
	}
	defer master.Close()
	g.price(ctx, append(slices.Clone(g.centre), 0), 1)
	for len(g.columns) > 0 {
		lp, err := master.Solve(g.columns)
		g.columns = nil
		if err != nil || lp.Status != highs.Optimal || !worthwhile(g.value(lp.Objective)) {
			return err
		}
		g.findColumns(ctx, lp.Duals)
	}
	return ctx.Err()
}

// value turns the master's objective into the instance's.
func (g *generation) value(objective float64) float64 {
	if !g.c.In.Objective.Maximised() {
		return objective
	}
	total := 0.0
	for _, r := range g.rows {
		total += r.worth
	}
	return total - objective
}

func newGeneration(c *options.Catalogue, t *prices.Table, plan []instances.Allocation) *generation {
	g := &generation{c: c, pricer: newPricer(t.Cells), nodes: firstNodes, bound: math.NaN()}
	firstRow := make([]int, len(c.Options)) // by demand
	for d, list := range c.Options {
		firstRow[d] = len(g.rows)
		if len(list) == 0 {
			continue
		}
		channels := len(list[0].Channels)
		for which := range channels {
			g.addRow(options.Channels(list, which), c.In.Worth(d)/float64(channels), t.Cells)
		}
	}
	if !c.In.Objective.Maximised() {
		g.columns = append(g.columns, highs.Column{Cost: 1, Rows: []int32{int32(len(g.rows))}, Values: []float64{1}}) // one more slot
		for r := range g.rows {
			g.addSlot([]item{{demand: int32(r), share: 1}})
		}
	}
	g.pricer.allowRepeats()
	for _, together := range slotsOf(c.In, plan) {
		var items []item
		for _, a := range together {
			r := firstRow[a.Demand]
			if a.Backup {
				r++
			}
			items = append(items, item{demand: int32(r), share: g.rows[r].width / float64(a.Width)})
		}
		g.addSlot(items)
	}
	return g
}

func (g *generation) addRow(list []*options.Option, worth float64, cells []float64) {
	r, narrowest, weight := len(g.rows), math.MaxInt, math.Inf(1)
	for _, o := range list {
		narrowest, weight = min(narrowest, o.Width), min(weight, float64(o.Width)*o.Rate(cells))
	}
	width := float64(narrowest)
	if g.c.In.Objective.Maximised() {
		weight = min(weight, worth)
		g.columns = append(g.columns, highs.Column{Cost: worth / width, Rows: []int32{int32(r)}, Values: []float64{1}}) // a slot not served
	}
	g.rows, g.centre = append(g.rows, row{width, worth}), append(g.centre, weight/width)
	g.pricer.add(r, narrowest, list)
}

// slotsOf returns the channels of a plan that hold each slot at which one starts.
func slotsOf(in *instances.Instance, plan []instances.Allocation) (slots [][]instances.Allocation) {
	plan = slices.DeleteFunc(slices.Clone(plan), func(a instances.Allocation) bool { return a.Backup && !in.TwoChannels(a.Demand) })
	seen := map[int]bool{}
	for _, a := range plan {
		if !seen[a.First] {
			seen[a.First] = true
			slots = append(slots, slices.DeleteFunc(slices.Clone(plan), func(b instances.Allocation) bool { return a.First < b.First || a.First >= b.First+b.Width }))
		}
	}
	return slots
}

func (g *generation) addSlot(items []item) {
	column := highs.Column{Rows: []int32{int32(len(g.rows))}, Values: []float64{-1}}
	for _, it := range items {
		if i := slices.Index(column.Rows, it.demand); i >= 0 {
			column.Values[i] += it.share
		} else {
			column.Rows, column.Values = append(column.Rows, it.demand), append(column.Values, it.share)
		}
	}
	g.columns = append(g.columns, column)
}

// findColumns prices until it has columns, or knows that there are none.
func (g *generation) findColumns(ctx context.Context, duals []float64) {
	for ctx.Err() == nil {
		// Weights near the best so far swing less than the master's own (Wentges).
		for _, pull := range []float64{0.8, 0.5, 0} {
			complete := g.price(ctx, duals, pull)
			if len(g.columns) > 0 || complete && pull == 0 {
				return
			}
		}
		g.nodes *= 4
	}
}

// price tries weights between the duals and the centre, and reports whether its
// search was complete.
func (g *generation) price(ctx context.Context, duals []float64, pull float64) bool {
	weights := make([]float64, len(g.rows))
	for r := range weights {
		weights[r] = max(0, pull*g.centre[r]+(1-pull)*duals[r])
	}
	sets, heaviest, complete := g.pricer.heaviest(ctx, weights, 0, g.nodes)
	for _, items := range sets {
		worth := 0.0
		for _, it := range items {
			worth += duals[it.demand] * it.share
		}
		if worth > duals[len(weights)]*(1+1e-6)+1e-9 {
			g.addSlot(items)
		}
	}
	if complete {
		g.prove(weights, heaviest)
	}
	return complete
}

// prove reports the bound of some weights, given the heaviest set, if it is the best.
func (g *generation) prove(weights []float64, heaviest float64) {
	objective, bound := g.c.In.Objective, 0.0
	if objective.Maximised() {
		bound = heaviest * float64(g.c.Band)
		for r, weight := range weights {
			bound += max(0, g.rows[r].worth-g.rows[r].width*weight)
		}
	} else if heaviest > 0 {
		for r := range weights {
			weights[r] /= heaviest
			bound += g.rows[r].width * weights[r]
		}
	}
	if math.IsNaN(g.bound) || objective.Better(g.bound, bound) {
		g.bound, g.centre = bound, weights
		g.report(bound)
	}
}
