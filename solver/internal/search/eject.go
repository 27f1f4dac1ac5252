package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/solver/internal/options"
)

// An item is a channel that must be placed. Slots are counted in units.
type item struct {
	demand  int
	options []*options.Option // nil if they are built as needed
	// sibling is the demand's other channel, if it has two. Their options match
	// by position, and both must take the same one.
	sibling *item
	pinned  *options.Option // if set, the only option that it may take

	option       *options.Option // nil while it waits
	position     int             // of option in options, if it has a sibling
	first, width int
	narrowest    int
	weight       float64 // what it costs to eject
	seen         int
}

// An ejection packs every channel into a band of a given width. A waiting
// channel goes where it pushes out the least weight, and a channel gains weight
// whenever it has to wait, so the hard ones come to stay.
type ejection struct {
	in      *instances.Instance
	finder  *options.Finder
	chance  *rand.Rand
	unit    int
	band    int
	items   []*item
	blocks  []*item
	all     []*item   // both
	on      [][]*item // by fibre
	waiting []*item
	prices  []float64 // by fibre: what a unit of spectrum is thought to be worth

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

func newEjection(c *options.Catalogue, chance *rand.Rand) *ejection {
	in := c.In
	e := &ejection{in: in, finder: c.NewFinder(), chance: chance, unit: in.Unit(), on: make([][]*item, in.Network.NumFibres())}
	e.prices = slices.Repeat([]float64{1}, len(e.on))
	for d, listed := range c.Options {
		it := &item{demand: d, options: listed}
		e.items = append(e.items, it)
		switch tooMany := in.Routing == instances.Free && (!c.Complete[d] || len(listed) > mostListed); {
		case in.TwoChannels(d):
			if tooMany {
				listed = e.finder.Pool(d, mostListed, e.prices, chance)
			}
			it.options, it.sibling = options.Channels(listed, 0), &item{demand: d, options: options.Channels(listed, 1), sibling: it}
			e.items = append(e.items, it.sibling)
		case tooMany:
			it.options = nil
		}
	}
	for _, it := range e.items {
		it.narrowest = in.Width(it.demand) / e.unit
		if len(it.options) > 0 {
			it.narrowest = slices.MinFunc(it.options, func(a, b *options.Option) int { return a.Width - b.Width }).Width / e.unit
		}
	}
	for _, b := range in.Occupied {
		o := options.Single(in, instances.Option{Route: instances.Route{Working: []instances.Arc{b.Arc}}, Width: b.Width})
		e.blocks = append(e.blocks, &item{option: o, first: b.First / e.unit, weight: immovable})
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
		e.put(b, spot{option: b.option, first: b.first})
	}
	e.band, e.waiting, e.changes, e.edges = band, e.waiting[:0], make([]float64, band+2), spectrum.NewSet(band+2)
	byDemand := e.in.ByDemand(plan)
	for _, it := range e.items {
		it.option, it.weight = nil, float64(it.narrowest)
		if s, ok := e.spotIn(it, byDemand[it.demand]); ok {
			e.put(it, s)
		} else {
			e.waiting = append(e.waiting, it)
		}
	}
}

// pin holds each demand with one channel to an option, or with nil frees them all.
func (e *ejection) pin(byDemand []*options.Option) {
	for _, it := range e.items {
		it.pinned = nil
		if byDemand != nil && it.sibling == nil {
			it.pinned = byDemand[it.demand]
		}
	}
}

// spotIn finds an item in its demand's allocations, if it lies within the band there.
func (e *ejection) spotIn(it *item, own []instances.Allocation) (s spot, ok bool) {
	if len(own) == 0 {
		return s, false
	}
	held, firsts := options.Held(e.in, own)
	first := firsts[0]
	s.option = held
	if it.sibling != nil {
		working, backup := it, it.sibling
		if len(it.options) > 0 && it.options[0].IsBackup {
			working, backup, first = backup, working, firsts[1]
		}
		s.position = pairAt(working.options, backup.options, held)
		if s.position < 0 {
			return s, false
		}
		s.option = it.options[s.position]
	}
	s.first = first / e.unit
	return s, first%e.unit == 0 && first+s.option.Width <= e.band*e.unit
}

// pairAt returns the position at which two lists have the channels of an option, or -1.
func pairAt(working, backup []*options.Option, o *options.Option) int {
	for i := range working {
		if working[i].Same(o.Channels[0]) && backup[i].Same(o.Channels[1]) {
			return i
		}
	}
	return -1
}

// plan returns the allocations of the channels that are placed.
func (e *ejection) plan() (plan []instances.Allocation) {
	for _, it := range e.items {
		if it.option != nil {
			plan = append(plan, it.option.Allocate(it.demand, it.first*e.unit)...)
		}
	}
	return plan
}

func (e *ejection) put(it *item, s spot) {
	it.option, it.position, it.first, it.width = s.option, s.position, s.first, s.option.Width/e.unit
	for _, f := range s.option.Fibres {
		e.on[f] = append(e.on[f], it)
	}
}

// eject makes a placed item wait.
func (e *ejection) eject(it *item) {
	for _, f := range it.option.Fibres {
		list := e.on[f]
		list[slices.Index(list, it)] = list[len(list)-1]
		e.on[f] = list[:len(list)-1]
	}
	it.option, e.waiting = nil, append(e.waiting, it)
}

// step places one waiting item.
func (e *ejection) step() {
	i := e.chance.IntN(len(e.waiting))
	it := e.waiting[i]
	best := e.bestSpot(it)
	if best.option == nil {
		return
	}
	e.waiting[i] = e.waiting[len(e.waiting)-1]
	e.waiting = e.waiting[:len(e.waiting)-1]
	before := len(e.waiting)
	if it.partsFrom(best.position) {
		e.eject(it.sibling)
	}
	for _, victim := range e.overlapping(best.option, best.first, best.option.Width/e.unit) {
		e.eject(victim)
	}
	if len(e.waiting) > before {
		it.weight += float64(it.narrowest)
	}
	e.put(it, best)
}

// partsFrom reports whether the option at a position would eject the sibling.
func (it *item) partsFrom(position int) bool {
	return it.sibling != nil && it.sibling.option != nil && it.sibling.position != position
}

// shake moves every placed item, in order, as far as it can go to one end of
// the band, which gathers the gaps at the other. An item may jump over others.
// If the context ends, it reports false, and the items must be loaded anew.
func (e *ejection) shake(ctx context.Context) bool {
	var placed []*item
	for _, it := range e.items {
		if it.option == nil {
			continue
		}
		placed = append(placed, it)
		if len(e.blocks) == 0 { // the band may be mirrored
			it.first = e.band - it.first - it.width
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
			if other.first+other.width > it.first && other.option.Meets(it.option) {
				it.first = other.first + other.width
			}
		}
		i, _ := slices.BinarySearchFunc(settled, it, byFirst)
		settled = slices.Insert(settled, i, it)
	}
	return true
}

func byFirst(a, b *item) int { return a.first - b.first }
