package search

import (
	"math/bits"
	"slices"

	"github.com/eonopt/eonopt/solver/internal/routes"
)

// A spot is a place for an item, and what it costs to go there.
type spot struct {
	route *routes.Route
	first int
	cost  float64
	ties  int
}

func (e *ejection) consider(best *spot, route *routes.Route, first int, cost float64) {
	switch {
	case cost < best.cost-1e-9:
		*best = spot{route, first, cost, 1}
	case cost < best.cost+1e-9:
		if best.ties++; e.chance.IntN(best.ties) == 0 {
			best.route, best.first = route, first
		}
	}
}

func (e *ejection) toll(it *item, route *routes.Route) float64 {
	return it.weight * (route.Charge(e.tolls) - route.Cost)
}

// overlapping returns the items in the way of a channel, until the next call.
func (e *ejection) overlapping(route *routes.Route, first, width int) []*item {
	e.stamp, e.victims = e.stamp+1, e.victims[:0]
	visits := 0
	for _, f := range route.Fibres {
		visits += len(e.on[f])
	}
	if visits > len(e.all) { // as for a large tree
		for _, other := range e.all {
			if other.route != nil && other.first < first+width && first < other.first+other.width && other.route.Meets(route) {
				e.victims = append(e.victims, other)
			}
		}
		return e.victims
	}
	for _, f := range route.Fibres {
		for _, other := range e.on[f] {
			if other.first < first+width && first < other.first+other.width && other.seen != e.stamp {
				other.seen, e.victims = e.stamp, append(e.victims, other)
			}
		}
	}
	return e.victims
}

// tryRoute considers each first slot on a route at which the item touches
// another or the edge of the band.
func (e *ejection) tryRoute(it *item, route *routes.Route, toll float64, best *spot) {
	last := e.band - it.width
	note := func(first int, change float64) {
		e.changes[first] += change
		e.edges[first>>6] |= 1 << (first & 63)
	}
	note(0, 0)
	note(last+1, 0)
	for _, other := range e.overlapping(route, 0, e.band) {
		note(max(0, other.first-it.width+1), other.weight)
		note(min(last+1, other.first+other.width), -other.weight)
	}
	from, cost := 0, toll // of the first slots from here to the next edge
	for i, word := range e.edges {
		for e.edges[i] = 0; word != 0; word &= word - 1 {
			edge := i<<6 + bits.TrailingZeros64(word)
			if edge > from && cost < best.cost+1e-9 {
				e.consider(best, route, from, cost)
				e.consider(best, route, edge-1, cost)
			}
			from, cost, e.changes[edge] = edge, cost+e.changes[edge], 0
		}
	}
}

// mostLayers is the most first slots for which a route is built in one step.
const mostLayers = 128

// tryLayers builds, for each first slot, the route that ejects the least.
func (e *ejection) tryLayers(it *item, best *spot) {
	firsts, fibres := e.firsts(it), len(e.on)
	e.layers = slices.Grow(e.layers[:0], len(firsts)*fibres)[:len(firsts)*fibres]
	for f, on := range e.on {
		for i := range firsts {
			e.layers[i*fibres+f] = it.weight * e.tolls[f]
		}
		for _, other := range on {
			i := other.first - it.width + 1
			if len(firsts) <= e.band-it.width {
				i, _ = slices.BinarySearch(firsts, i)
			}
			for i = max(i, 0); i < len(firsts) && firsts[i] < other.first+other.width; i++ {
				e.layers[i*fibres+f] += other.weight
			}
		}
	}
	for _, i := range e.chance.Perm(len(firsts)) {
		// An item that is met on several fibres is charged for on each, so the limit is loose.
		route := e.finder.Below(it.demand, e.layers[i*fibres:(i+1)*fibres], 1.5*best.cost)
		if route == nil {
			continue
		}
		cost := e.toll(it, route)
		for _, other := range e.overlapping(route, firsts[i], it.width) {
			cost += other.weight
		}
		e.consider(best, route, firsts[i], cost)
	}
}

// firsts returns, in ascending order, every first slot or else a sample of those
// just above another item.
func (e *ejection) firsts(it *item) []int {
	last, firsts := e.band-it.width, make([]int, 0, mostLayers)
	for i := range min(last+1, mostLayers) {
		if other := e.items[e.chance.IntN(len(e.items))]; last >= mostLayers && i > 0 {
			i = min(last, other.first+other.width)
		}
		firsts = append(firsts, i)
	}
	slices.Sort(firsts)
	return slices.Compact(firsts)
}
