package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/solver/internal/options"
)

// A negotiation minimises the spectrum by negotiated congestion, as McMurchie and
// Ebeling's PathFinder routes the wires of a chip. Every channel has a place in a
// band narrower than the best plan's, and channels may overlap. In each round,
// those that do move to where the congestion costs least.
type negotiation struct {
	*Shared
	finder     *options.Finder
	chance     *rand.Rand
	unit, band int
	slots      *congestion
	paths      *layeredPaths
	pools      [][]*options.Option // by demand
	held       []spot              // by demand
	sums       []float64           // by first slot
	layer      []float64           // by fibre
}

// CanNegotiate reports whether Negotiate suits an instance: the demands choose
// their routes, and each has one narrow channel of a fixed width. Where some
// channels are many times as wide as others, the wide ones never settle.
func CanNegotiate(c *options.Catalogue) bool {
	const mostUnits = 8
	in, widest := c.In, mostUnits*c.In.Unit()
	for d := range in.Demands {
		if in.Width(d) > widest || len(c.Options[d]) == 0 {
			return false
		}
	}
	return in.Objective == instances.MinSpectrum && in.Routing != instances.Fixed && c.Uniform()
}

const (
	firstBand     = 1.1       // times the bound; a tight start keeps the routes short
	stalledRounds = 300       // without fewer overlaps, after which the band widens if it can
	patientRounds = 10_000    // without a better plan, after which the negotiation ends
	restlessness  = 200       // the mean number of rounds between moves of a channel that overlaps none
	mostCells     = 1_000_000 // slots on all the fibres, each of which every round visits
)

// Negotiate passes each plan that beats the record's to offer, until it stalls or
// the context ends. The record must have a plan.
func Negotiate(ctx context.Context, shared *Shared, chance *rand.Rand, offer func([]instances.Allocation)) {
	n := &negotiation{Shared: shared, finder: shared.NewFinder(), chance: chance, unit: shared.In.Unit()}
	widest := 0
	for d := range n.In.Demands {
		widest = max(widest, n.In.Width(d)/n.unit)
	}
	ceiling := n.ceiling()
	if ceiling < widest || ceiling*n.In.Network.NumFibres() > mostCells {
		return
	}
	bound, _ := n.Record.Bound()
	n.band = min(ceiling, max(widest, int(firstBand*bound)/n.unit+1))
	n.start(ctx, ceiling)
	fewest, stalled := math.MaxInt, 0
	for idle := 0; idle < patientRounds && n.band >= widest && ctx.Err() == nil; idle++ {
		n.round(ctx)
		contested := n.slots.remember()
		stalled++
		switch {
		case contested == 0 && ctx.Err() == nil:
			offer(n.plan())
			idle, fewest = 0, math.MaxInt
		case contested < fewest:
			fewest, stalled = contested, 0
		case stalled > stalledRounds:
			n.band, stalled = n.band+1, 0
		}
		n.band = min(n.band, n.ceiling())
	}
}

// ceiling returns the widest band, in units, that beats the best plan.
func (n *negotiation) ceiling() int {
	_, best, _ := n.Record.Best()
	return (int(best) - 1) / n.unit
}

// start gives each demand its pool and a first place.
func (n *negotiation) start(ctx context.Context, ceiling int) {
	in := n.In
	n.slots, n.paths = newCongestion(in, n.unit, ceiling), newLayeredPaths(n.Graph, &in.Network, ceiling)
	n.sums, n.layer = make([]float64, ceiling), make([]float64, in.Network.NumFibres())
	n.held, n.pools = make([]spot, len(in.Demands)), make([][]*options.Option, len(in.Demands))
	prices := make([]float64, len(n.layer))
	withBase(prices, n.Prices.Load(), mostBasePrice)
	for _, d := range n.chance.Perm(len(in.Demands)) {
		if ctx.Err() != nil {
			return
		}
		n.pools[d] = n.Options[d][:1]
		if !n.TakesAnyPath(d) {
			n.pools[d] = n.finder.Pool(d, poolSize, prices, n.chance)
		}
		n.held[d].option = n.pools[d][0]
		n.settle(d)
	}
}

func (n *negotiation) round(ctx context.Context) {
	for _, d := range n.chance.Perm(len(n.held)) {
		s := n.held[d]
		width := s.option.Width / n.unit
		troubled := s.first+width > n.band || n.slots.contested(s.option.Fibres, s.first, width)
		if (troubled || n.chance.IntN(restlessness) == 0) && ctx.Err() == nil {
			n.slots.add(s.option.Fibres, s.first, width, -1)
			n.settle(d)
		}
	}
}

// builtRoutes is how many trees or pairs a demand builds in one move, under free routing.
const builtRoutes = 4

// settle puts a demand that is not counted in the cheapest place that it finds.
func (n *negotiation) settle(d int) {
	demand, width := &n.In.Demands[d], n.In.Width(d)/n.unit
	charges, layers := n.slots.charges(width, n.band), n.band-width+1
	best := n.cheapestOn(n.held[d].option, charges, layers)
	consider := func(o *options.Option) {
		if s := n.cheapestOn(o, charges, layers); s.cost < best.cost {
			best = s
		}
	}
	for _, o := range n.pools[d] {
		consider(o)
	}
	if n.TakesAnyPath(d) {
		q := query{demand.Source, demand.Targets[0], charges, layers, float64(width), best.cost + tie, n.detour()}
		if first, cost := n.draw(n.paths.search(q)); cost < routing.Barred {
			best = spot{option: n.finder.On(d, instances.Route{Working: n.paths.path(q, first)}), first: first}
		}
	} else if n.In.Routing == instances.Free {
		for try, first := 0, best.first; try < builtRoutes; try, first = try+1, n.chance.IntN(layers) {
			for f := range n.layer {
				n.layer[f] = charges[f*n.slots.stride+first]
			}
			if o := n.finder.Below(d, n.finder.Shapes(d)[0], n.layer, routing.Barred); o != nil {
				consider(o)
			}
		}
	}
	n.held[d] = best
	n.slots.add(best.option.Fibres, best.first, width, 1)
}

// detour returns how many arcs more than the fewest a path may have. Looking at
// the whole network takes longer, and is seldom needed.
func (n *negotiation) detour() float64 {
	const usual, wideInterval = 4, 32
	if n.chance.IntN(wideInterval) == 0 {
		return math.Inf(1)
	}
	return usual
}

func (n *negotiation) cheapestOn(o *options.Option, charges []float64, layers int) spot {
	sums := n.sums[:layers]
	clear(sums)
	for _, f := range o.Fibres {
		for first, charge := range charges[f*n.slots.stride:][:layers] {
			sums[first] += charge
		}
	}
	first, cost := n.draw(sums)
	return spot{option: o, first: first, cost: cost}
}

// tie is the difference up to which two costs count as equal.
const tie = 1e-6

// draw returns the least of some costs, and a random position at which it stands.
func (n *negotiation) draw(costs []float64) (at int, least float64) {
	least, at = slices.Min(costs), n.chance.IntN(len(costs))
	for costs[at] > least+tie {
		at = (at + 1) % len(costs)
	}
	return at, least
}

func (n *negotiation) plan() (plan []instances.Allocation) {
	for d, s := range n.held {
		plan = append(plan, s.option.Allocate(d, s.first*n.unit)...)
	}
	return plan
}
