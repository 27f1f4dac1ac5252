package verify

import (
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
)

// deadlineGain returns at least what demand d can gain in any mode at any time.
func (m *market) deadlineGain(d int) float64 {
	if m.bySlot {
		return m.in.Demands[d].Volume - m.cheapestRectangle(d)
	}
	demand, depth := &m.in.Demands[d], m.routes.leastDepth(d)
	area := func(i int) int { return m.in.Modes[i].Width * m.in.Duration(d, m.in.Modes[i]) }
	least := demand.Volume
	for _, i := range slices.SortedStableFunc(slices.Values(m.in.EfficientModes(d)), func(i, j int) int { return area(i) - area(j) }) {
		if mode := m.in.Modes[i]; metres(mode.ReachKM) >= depth && mode.Width <= m.band {
			least = m.cheapestStart(d, mode, demand.Start, demand.End-m.in.Duration(d, mode), least)
		}
	}
	return demand.Volume - least
}

// cheapestStart returns at most what demand d pays in a mode if it starts from
// first to last, or the limit if that is less. It first prices the time that all
// those starts have in common, which often rules them out together.
func (m *market) cheapestStart(d int, mode instances.Mode, first, last int, limit float64) float64 {
	if first > last || limit == 0 || m.ctx.Err() != nil {
		return limit
	}
	common := span{last, max(last, first+m.in.Duration(d, mode))}
	if cost := m.routes.cost(d, mode.ReachKM, m.charge(mode.Width, common), nil); cost >= limit || first == last {
		return min(cost, limit)
	}
	middle := (first + last) / 2
	return m.cheapestStart(d, mode, middle+1, last, m.cheapestStart(d, mode, first, middle, limit))
}

// The most trees of one demand, and the most slots in its window on one fibre,
// for which prices by slot are checked. Past either, the demand is taken to pay
// nothing, which is a weaker bound but still a true one.
const maxTrees, maxWindowSlots = 300_000, 150_000

// cheapestRectangle returns at most what demand d pays for slots that have a price
// each, and at most its volume. It tries every tree, mode, start and first slot.
func (m *market) cheapestRectangle(d int) float64 {
	demand, modes := &m.in.Demands[d], m.in.EfficientModes(d)
	window := demand.End - demand.Start
	if window*m.band > maxWindowSlots {
		return 0
	}
	trees, listed := m.trees(d, modes)
	if !listed {
		return 0
	}
	least, paid := demand.Volume, areaSums{make([]float64, (window+1)*(m.band+1)), m.band + 1}
	for i := 0; i < len(trees) && least > 0 && m.ctx.Err() == nil; i++ {
		clear(paid.sums)
		for _, fibre := range m.in.Network.Fibres(trees[i].Working) {
			for _, p := range m.during(fibre, span{demand.Start, demand.End}) {
				paid.sums[(p.Time-demand.Start+1)*paid.row+p.Slot+1] += p.Price
			}
		}
		paid.accumulate()
		length := depth(m.in, d, trees[i].Working)
		for _, mode := range modes {
			if mode := m.in.Modes[mode]; metres(mode.ReachKM) >= length {
				least = min(least, paid.cheapest(m.in.Duration(d, mode), mode.Width))
			}
		}
	}
	return least
}

// trees lists the trees of demand d that some of the modes may cover.
func (m *market) trees(d int, modes []int) (trees []instances.Route, listed bool) {
	if m.in.Routing != instances.Free {
		return m.routes.scope.Routes(d), true
	}
	r := m.in.Demands[d].Request()
	r.Reach = 0
	for _, i := range modes {
		if m.in.Modes[i].Width <= m.band {
			r.Reach = max(r.Reach, routing.Metres(m.in.Modes[i].ReachKM))
		}
	}
	return routing.New(&m.in.Network).Until(m.ctx).AllRoutes(r, maxTrees)
}

// areaSums is a summed-area table: by time and slot, the sum of the prices before and below.
type areaSums struct {
	sums []float64
	row  int
}

func (a areaSums) accumulate() {
	for at := a.row; at < len(a.sums); at += a.row {
		below := 0.0
		for s := 1; s < a.row; s++ {
			below += a.sums[at+s]
			a.sums[at+s] = a.sums[at-a.row+s] + below
		}
	}
}

// cheapest returns at most the least sum over a rectangle, or never if none fits.
// It is a difference of large sums, so it allows for their rounding.
func (a areaSums) cheapest(duration, width int) float64 {
	least := never
	for at := 0; at+duration*a.row < len(a.sums); at += a.row {
		early, late := a.sums[at:][:a.row], a.sums[at+duration*a.row:][:a.row]
		for first := range a.row - width {
			if sum := late[first+width] - late[first] - early[first+width] + early[first]; sum < least {
				least = sum
			}
		}
	}
	return max(0, least-4*roundoff(len(a.sums))*a.sums[len(a.sums)-1])
}
