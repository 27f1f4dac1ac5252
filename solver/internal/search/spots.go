package search

import (
	"math/bits"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/options"
)

// A spot is a place for an item, and what it costs to go there.
type spot struct {
	option   *options.Option
	position int // of the option in the item's list
	first    int
	cost     float64
}

// A choice keeps the cheapest spot, and draws among equals.
type choice struct {
	spot
	ties int
}

// buildInterval is the mean number of steps between those in which an item with
// a pool also looks beyond it.
const buildInterval = 64

// bestSpot returns the cheapest spot for a waiting item. It has no option if
// there is none.
func (e *ejection) bestSpot(it *item) spot {
	best := choice{spot: spot{cost: immovable / 2}}
	if it.pinned != nil {
		e.tryOption(spot{option: it.pinned}, &best)
		return best.spot
	}
	if it.partial && (len(it.options) == 0 || e.chance.IntN(buildInterval) == 0) {
		for _, shape := range e.finder.Shapes(it.demand) {
			e.tryLayers(it, shape, &best)
		}
	}
	for i, o := range it.options {
		s := spot{option: o, position: i, cost: e.routeCost(it, o)}
		if it.partsFrom(i) {
			s.cost += it.sibling.weight
		}
		if s.cost <= best.cost {
			e.tryOption(s, &best)
		}
	}
	return best.spot
}

func (e *ejection) consider(best *choice, s spot) {
	switch {
	case s.cost < best.cost-1e-9:
		*best = choice{s, 1}
	case s.cost < best.cost+1e-9:
		best.ties++
		if e.chance.IntN(best.ties) == 0 {
			best.spot = s
		}
	}
}

// routeCost returns what an option's spectrum costs an item, in terms of weight.
func (e *ejection) routeCost(it *item, o *options.Option) float64 {
	return it.weight * o.Rate(e.prices) * float64(o.Width) / float64(it.narrowest*e.unit)
}

// overlapping returns the items in the way of a channel, until the next call.
func (e *ejection) overlapping(o *options.Option, first, width int) []*item {
	e.stamp, e.victims = e.stamp+1, e.victims[:0]
	visits := 0
	for _, f := range o.Fibres {
		visits += len(e.on[f])
	}
	if visits > len(e.all) { // as for a large tree
		for _, other := range e.all {
			if other.option != nil && other.first < first+width && first < other.first+other.width && other.option.Meets(o) {
				e.victims = append(e.victims, other)
			}
		}
		return e.victims
	}
	for _, f := range o.Fibres {
		for _, other := range e.on[f] {
			if other.first < first+width && first < other.first+other.width && other.seen != e.stamp {
				other.seen, e.victims = e.stamp, append(e.victims, other)
			}
		}
	}
	return e.victims
}

// tryOption considers each first slot at which the spot's option touches another
// item or the edge of the band. The spot comes with the cost of its route.
func (e *ejection) tryOption(s spot, best *choice) {
	width := s.option.Width / e.unit
	last := e.band - width
	if last < 0 {
		return
	}
	note := func(first int, change float64) {
		e.changes[first] += change
		e.edges[first>>6] |= 1 << (first & 63)
	}
	note(0, 0)
	note(last+1, 0)
	for _, other := range e.overlapping(s.option, 0, e.band) {
		note(max(0, other.first-width+1), other.weight)
		note(min(last+1, other.first+other.width), -other.weight)
	}
	from := 0 // the cost holds for the first slots from here to the next edge
	for i, word := range e.edges {
		for e.edges[i] = 0; word != 0; word &= word - 1 {
			edge := i<<6 + bits.TrailingZeros64(word)
			if edge > from && s.cost < best.cost+1e-9 {
				s.first = from
				e.consider(best, s)
				s.first = edge - 1
				e.consider(best, s)
			}
			from, s.cost, e.changes[edge] = edge, s.cost+e.changes[edge], 0
		}
	}
}

// mostLayers is the most first slots for which a route is built in one step.
const mostLayers = 128

// tryLayers builds, for each first slot, the route within a shape's reach that
// ejects the least.
func (e *ejection) tryLayers(it *item, shape instances.Shape, best *choice) {
	width := shape.Width / e.unit
	if width > e.band {
		return
	}
	firsts, fibres := e.firsts(width), len(e.on)
	e.layers = slices.Grow(e.layers[:0], len(firsts)*fibres)[:len(firsts)*fibres]
	for f, on := range e.on {
		for i := range firsts {
			e.layers[i*fibres+f] = it.weight * e.prices[f] * float64(width) / float64(it.narrowest)
		}
		for _, other := range on {
			i := other.first - width + 1
			if len(firsts) <= e.band-width {
				i, _ = slices.BinarySearch(firsts, i)
			}
			for i = max(i, 0); i < len(firsts) && firsts[i] < other.first+other.width; i++ {
				e.layers[i*fibres+f] += other.weight
			}
		}
	}
	for _, i := range e.chance.Perm(len(firsts)) {
		// An item that is met on several fibres is charged for on each, so the limit is loose.
		o := e.finder.Below(it.demand, shape, e.layers[i*fibres:(i+1)*fibres], 1.5*best.cost)
		if o == nil {
			continue
		}
		s := spot{option: o, first: firsts[i], cost: e.routeCost(it, o)}
		for _, other := range e.overlapping(o, s.first, o.Width/e.unit) {
			s.cost += other.weight
		}
		e.consider(best, s)
	}
}

// firsts returns, in ascending order, every first slot of a channel or else a
// sample of those just above another item.
func (e *ejection) firsts(width int) []int {
	last, firsts := e.band-width, make([]int, 0, mostLayers)
	for i := range min(last+1, mostLayers) {
		if other := e.items[e.chance.IntN(len(e.items))]; last >= mostLayers && i > 0 {
			i = min(last, other.first+other.width)
		}
		firsts = append(firsts, i)
	}
	slices.Sort(firsts)
	return slices.Compact(firsts)
}
