package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/spectrum"
	"github.com/eonopt/eonopt/solver/internal/routes"
)

// An item is a channel that must be placed. Slots are counted in units.
type item struct {
	demand int
	backup bool // it is a backup path with a channel of its own
	width  int
	routes []*routes.Route // nil if they are built as needed
	route  *routes.Route   // nil while it waits
	first  int
	weight float64 // what it costs to eject
	seen   int
}

// An ejection packs every channel into a band of a given width. A waiting
// channel goes where it pushes out the least weight, and a channel gains weight
// whenever it has to wait, so the hard ones come to stay.
type ejection struct {
	in      *instances.Instance
	finder  *routes.Finder
	chance  *rand.Rand
	unit    int
	band    int
	items   []*item
	blocks  []*item
	all     []*item   // both
	on      [][]*item // by fibre
	waiting []*item
	tolls   []float64 // by fibre: what a unit of spectrum is thought to be worth

	stamp   int
	changes []float64    // by first slot: how the cost differs from the one below
	edges   spectrum.Set // where it may
	layers  []float64    // by first slot and fibre
	victims []*item
}

// mostListed is the most routes that are tried one by one for a channel.
const mostListed = 24

// immovable is the weight of an occupied block.
const immovable = 1e12

func newEjection(c *routes.Catalogue, chance *rand.Rand) *ejection {
	in := c.In
	e := &ejection{in: in, finder: c.NewFinder(), chance: chance, unit: in.Unit(), on: make([][]*item, in.Network.NumFibres())}
	e.tolls = make([]float64, len(e.on))
	for d, listed := range c.Routes {
		add := func(backup bool, listed ...*routes.Route) {
			e.items = append(e.items, &item{demand: d, backup: backup, width: in.Width(d) / e.unit, routes: listed})
		}
		switch {
		case in.TwoChannels(d) && c.Complete[d] && len(listed) == 1:
			add(false, c.Describe(instances.Route{Working: listed[0].Working}))
			add(true, c.Describe(instances.Route{Working: listed[0].Backup}))
		case c.Complete[d] && (len(listed) <= mostListed || in.Routing != instances.Free):
			add(false, listed...)
		default:
			add(false)
		}
	}
	for _, b := range in.Occupied {
		route := c.Describe(instances.Route{Working: []instances.Arc{b.Arc}})
		e.blocks = append(e.blocks, &item{route: route, first: b.First / e.unit, width: b.Width / e.unit, weight: immovable})
	}
	e.all = slices.Concat(e.items, e.blocks)
	return e
}

// load starts again from a plan, which may be empty, in a band of the given units.
func (e *ejection) load(plan []instances.Allocation, band int) {
	for f := range e.on {
		e.on[f] = e.on[f][:0]
	}
	for _, b := range e.blocks {
		e.put(b, b.route, b.first)
	}
	e.band, e.waiting, e.changes, e.edges = band, e.waiting[:0], make([]float64, band+2), spectrum.NewSet(band+2)
	byDemand := e.in.ByDemand(plan)
	for _, it := range e.items {
		it.route, it.weight = nil, float64(it.width)
		route, first, ok := e.placeIn(it, byDemand[it.demand])
		if ok && first%e.unit == 0 && first/e.unit+it.width <= band {
			e.put(it, e.finder.Describe(route), first/e.unit)
		} else {
			e.waiting = append(e.waiting, it)
		}
	}
}

// placeIn finds an item in its demand's allocations.
func (e *ejection) placeIn(it *item, own []instances.Allocation) (route instances.Route, first int, ok bool) {
	split := len(it.routes) == 1 && e.in.TwoChannels(it.demand)
	for i, a := range own {
		switch {
		case split && a.Backup == it.backup:
			return instances.Route{Working: a.Arcs}, a.First, true
		case split:
		case i > 0 && a.First != first:
			return route, 0, false
		case a.Backup:
			route.Backup, first = a.Arcs, a.First
		default:
			route.Working, first = a.Arcs, a.First
		}
	}
	return route, first, route.Working != nil
}

// plan returns the allocations of the channels that are placed.
func (e *ejection) plan() (plan []instances.Allocation) {
	for _, it := range e.items {
		if it.route != nil {
			own := e.in.Allocate(it.demand, it.route.Route, it.first*e.unit, it.first*e.unit)
			own[0].Backup = it.backup
			plan = append(plan, own...)
		}
	}
	return plan
}

func (e *ejection) put(it *item, route *routes.Route, first int) {
	it.route, it.first = route, first
	for _, f := range route.Fibres {
		e.on[f] = append(e.on[f], it)
	}
}

func (e *ejection) lift(it *item) {
	for _, f := range it.route.Fibres {
		list := e.on[f]
		list[slices.Index(list, it)] = list[len(list)-1]
		e.on[f] = list[:len(list)-1]
	}
	it.route = nil
}

// step places one waiting item.
func (e *ejection) step() {
	i := e.chance.IntN(len(e.waiting))
	it, best := e.waiting[i], spot{cost: immovable / 2}
	if it.width > e.band {
		return
	}
	if it.routes == nil {
		e.tryLayers(it, &best)
	}
	for _, route := range it.routes {
		if toll := e.toll(it, route); toll <= best.cost {
			e.tryRoute(it, route, toll, &best)
		}
	}
	if best.route == nil {
		return
	}
	e.waiting[i] = e.waiting[len(e.waiting)-1]
	e.waiting = e.waiting[:len(e.waiting)-1]
	victims := e.overlapping(best.route, best.first, it.width)
	for _, victim := range victims {
		e.lift(victim)
		e.waiting = append(e.waiting, victim)
	}
	if len(victims) > 0 {
		it.weight += float64(it.width)
	}
	e.put(it, best.route, best.first)
}

// shake moves every placed item, in order, as far as it can go to one end of
// the band, which gathers the gaps at the other. An item may jump over others.
// If the context ends, it reports false, and the items must be loaded anew.
func (e *ejection) shake(ctx context.Context) bool {
	var placed []*item
	mirror := len(e.blocks) == 0
	for _, it := range e.items {
		if it.route != nil {
			if placed = append(placed, it); mirror {
				it.first = e.band - it.first - it.width
			}
		}
	}
	e.chance.Shuffle(len(placed), func(i, j int) { placed[i], placed[j] = placed[j], placed[i] })
	slices.SortStableFunc(placed, byFirst)
	settled := slices.SortedFunc(slices.Values(e.blocks), byFirst)
	for _, it := range placed {
		if ctx.Err() != nil {
			return false
		}
		it.first = 0
		for _, other := range settled {
			if other.first >= it.first+it.width {
				break
			}
			if other.first+other.width > it.first && other.route.Meets(it.route) {
				it.first = other.first + other.width
			}
		}
		i, _ := slices.BinarySearchFunc(settled, it, byFirst)
		settled = slices.Insert(settled, i, it)
	}
	return true
}

func byFirst(a, b *item) int { return a.first - b.first }
