package verify

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sort"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
)

// A market checks a certificate of prices. Whatever the prices, the demands of
// a valid plan pay no more than all the free slots cost together. So no plan is
// worth more than that sum plus the most that each demand could gain after
// paying for its slots, as if it were alone.
type market struct {
	ctx    context.Context
	in     *instances.Instance
	routes *cheapest
	prices [][]instances.Price // by fibre, in order of time
	blocks [][]instances.Block // by fibre
	count  int                 // of the prices
	band   int
	bySlot bool // each price is for one slot, and not for every slot of its fibre
}

// maxPrice keeps the sums far from where floating point would lose the bound.
const maxPrice = 1e15

func newMarket(ctx context.Context, in *instances.Instance, c *instances.Certificate) (*market, error) {
	net, prices := &in.Network, c.Prices
	m := &market{
		ctx: ctx, in: in, routes: newCheapest(ctx, in), count: len(prices), band: in.Band(),
		bySlot: in.Problem == instances.Malleable || in.Problem == instances.Deadline && c.BySlot,
		prices: make([][]instances.Price, net.NumFibres()), blocks: make([][]instances.Block, net.NumFibres()),
	}
	for i, p := range prices {
		inBand := p.Slot == 0 || m.bySlot && p.Slot > 0 && p.Slot < net.Slots
		inTime := p.Time == 0 || in.Problem.Timed() && p.Time > 0 && p.Time < instances.Forever
		sound := p.Price >= 0 && p.Price <= maxPrice
		if p.Arc < 0 || int(p.Arc) >= net.NumArcs() || !inBand || !inTime || !sound {
			return nil, fmt.Errorf("price %d is negative, too large, or on a slot that the instance does not have", i+1)
		}
		m.prices[net.Fibre(p.Arc)] = append(m.prices[net.Fibre(p.Arc)], p)
	}
	for _, list := range m.prices {
		slices.SortStableFunc(list, func(a, b instances.Price) int { return cmp.Compare(a.Time, b.Time) })
	}
	for _, b := range in.Occupied {
		b.Start, b.End = in.Held(b)
		m.blocks[net.Fibre(b.Arc)] = append(m.blocks[net.Fibre(b.Arc)], b)
	}
	for _, list := range m.blocks {
		slices.SortFunc(list, func(a, b instances.Block) int { return cmp.Compare(a.First, b.First) })
	}
	return m, nil
}

func (m *market) prove() Proof {
	perDemand := map[instances.Objective]func(d int) float64{
		instances.MinSpectrum:    m.leastPaid,
		instances.MinSlots:       m.leastPaid,
		instances.MinHops:        func(d int) float64 { return m.leastCost(d, func(instances.Arc) float64 { return 1 }) },
		instances.MinLength:      func(d int) float64 { return m.leastCost(d, m.in.Network.KM) },
		instances.MaxAccepted:    func(d int) float64 { return max(0, 1-m.leastPaid(d)) },
		instances.MaxBandwidth:   func(d int) float64 { return max(0, m.in.Demands[d].Gbps-m.leastPaid(d)) },
		instances.MaxVolume:      m.deadlineGain,
		instances.MaxTransferred: m.malleableGain,
	}[m.in.Objective]
	sum, widest := 0.0, 0
	for d := 0; d < len(m.in.Demands) && m.ctx.Err() == nil; d++ {
		sum, widest = sum+perDemand(d), max(widest, m.narrowest(d))
	}
	// The longest sum runs over prices, then arcs, then demands.
	margin := roundoff(m.count + 2*m.in.Network.NumArcs() + len(m.in.Demands))
	switch all := m.costBelow(m.band); {
	case m.in.Objective.Maximised():
		return m.describe((sum + all) * (1 + margin))
	case sum == never:
		return Proof{never, "a demand that must be served has no route"}
	case m.in.Objective != instances.MinSpectrum:
		return m.describe(sum*(1-margin) - all*(1+margin))
	}
	// The spectrum in use must hold slots worth what the demands pay.
	slots := sort.Search(m.band+1, func(top int) bool { return m.costBelow(top) >= sum*(1-margin) })
	if slots < widest {
		return Proof{float64(widest), fmt.Sprintf("one demand alone needs %s slots", text.Thousands(widest))}
	}
	return m.describe(float64(slots))
}

func (m *market) describe(bound float64) Proof {
	switch {
	case m.count == 0:
		return Proof{bound, "no demand can do better than it could alone in the network"}
	case m.in.Objective != instances.MinSpectrum:
		kind := "link price"
		if m.bySlot && m.in.Problem == instances.Deadline {
			kind = "slot price"
		}
		return Proof{bound, fmt.Sprintf("at the %s given, the free spectrum and what each demand could gain alone allow no better", text.Count(m.count, kind))}
	case m.count == 1:
		fibre := slices.IndexFunc(m.prices, func(p []instances.Price) bool { return len(p) > 0 })
		return Proof{bound, fmt.Sprintf("the busiest link, %s, needs %s slots", m.in.Network.FibreName(fibre), text.Thousands(int(bound)))}
	}
	return Proof{bound, fmt.Sprintf("at the %s given, the cheapest routes cost more than %s slots on every link would", text.Count(m.count, "link price"), text.Thousands(int(bound)-1))}
}

// costBelow returns what all the free slots below top cost together.
func (m *market) costBelow(top int) (cost float64) {
	for fibre, prices := range m.prices {
		for _, p := range prices {
			if m.ctx.Err() != nil {
				return cost
			}
			slots := span{0, top}
			if m.bySlot {
				slots = span{p.Slot, p.Slot + 1}
			}
			cost += p.Price * float64(m.freeSlots(fibre, slots, span{p.Time, p.Time + 1}))
		}
	}
	return cost
}

// freeSlots counts the slots of a span that no block holds at any of the times.
func (m *market) freeSlots(fibre int, slots, time span) int {
	free, counted := slots.to-slots.from, slots.from
	for _, b := range m.blocks[fibre] {
		if end := min(b.First+b.Width, slots.to); time.meets(span{b.Start, b.End}) && end > max(counted, b.First) {
			free, counted = free-(end-max(counted, b.First)), end
		}
	}
	return free
}

// during returns a fibre's prices within a span of time.
func (m *market) during(fibre int, time span) []instances.Price {
	prices := m.prices[fibre]
	from := sort.Search(len(prices), func(i int) bool { return prices[i].Time >= time.from })
	return prices[from:sort.Search(len(prices), func(i int) bool { return prices[i].Time >= time.to })]
}

// charge returns what a channel of the given width pays on each fibre.
func (m *market) charge(width int, time span) []float64 {
	charges := make([]float64, len(m.prices))
	for fibre := range charges {
		for _, p := range m.during(fibre, time) {
			charges[fibre] += float64(width) * p.Price
		}
	}
	return charges
}

func (m *market) leastPaid(d int) float64 { return m.leastCost(d, nil) }

// leastCost returns at most what demand d pays for its channels and, if arcs
// have a cost, for its arcs. Under the objective slots, each slot costs 1 more.
func (m *market) leastCost(d int, arcCost func(instances.Arc) float64) float64 {
	demand, least := &m.in.Demands[d], never
	prices := m.charge(1, span{demand.Start, max(demand.End, 1)})
	for fibre := 0; m.in.Objective == instances.MinSlots && fibre < len(prices); fibre++ {
		prices[fibre]++
	}
	if m.in.Routing != instances.Free {
		for _, route := range m.routes.list(d) {
			least = min(least, m.routeCost(route, prices, arcCost))
		}
		return least
	}
	// Of two channels, the wider is charged as the narrower.
	for _, s := range m.usefulSizes(d) {
		charges := make([]float64, len(prices))
		for fibre, price := range prices {
			charges[fibre] = float64(s.width) * price
		}
		if m.fits(s.width) {
			least = min(least, m.routes.cost(d, s.reachKM, charges, arcCost))
		}
	}
	return least
}

// fits reports whether a demand of that width can lie in the band. Splitting it
// only adds guards, so it costs no less.
func (m *market) fits(width int) bool { return width <= m.band || m.in.Flows > 1 }

func (m *market) routeCost(route listedRoute, prices []float64, arcCost func(instances.Arc) float64) (cost float64) {
	for _, c := range route.channels {
		if !m.fits(c.width) {
			return never
		}
		for _, fibre := range c.fibres {
			cost += float64(c.width) * prices[fibre]
		}
	}
	for i := 0; arcCost != nil && i < len(route.arcs); i++ {
		cost += arcCost(route.arcs[i])
	}
	return cost
}

// usefulSizes returns the sizes of demand d that reach its targets at all, and
// further than any narrower one.
func (m *market) usefulSizes(d int) (useful []size) {
	if !followsModes(m.in, d) {
		return sizes(m.in, d)
	}
	needed := m.routes.leastDepth(d)
	for _, s := range sizes(m.in, d) {
		s.reachKM = min(s.reachKM, cmp.Or(m.in.Demands[d].ReachKM, never))
		if metres(s.reachKM) >= needed {
			useful, needed = append(useful, s), metres(s.reachKM)+1
		}
	}
	return useful
}

// narrowest returns at most the spectrum that demand d needs alone.
func (m *market) narrowest(d int) (least int) {
	if m.in.Objective != instances.MinSpectrum {
		return 0
	}
	if m.in.Routing == instances.Free {
		if useful := m.usefulSizes(d); len(useful) > 0 {
			return useful[0].width
		}
		return 0
	}
	for _, route := range m.routes.list(d) {
		width := max(route.channels[0].width, route.channels[len(route.channels)-1].width)
		least = min(cmp.Or(least, width), width)
	}
	return least
}
