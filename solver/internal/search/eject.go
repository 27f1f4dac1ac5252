package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// An item is a channel that must be placed. Slots are counted in units.
type item struct {
	demand  int
	options []*options.Option
	partial bool // it has more options, which are built now and then, or always if none is listed
	// sibling is the demand's other channel, if it has two. Their options match
	// by position, and both must take the same one.
	sibling *item
	backup  bool            // it is the second of the two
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
	pending []*item       // they join the waiting one at a time, the last first, when none waits
	stalled int           // the steps since one joined
	table   *prices.Table // from which prices and pools were made
	prices  []float64     // by fibre: what a unit of spectrum is thought to be worth

	stamp   int
	changes []float64    // by first slot: how the cost differs from the one below
	edges   spectrum.Set // where it may
	layers  []float64    // by first slot and fibre
	victims []*item
}

// immovable is the weight of an occupied block.
const immovable = 1e12

func newEjection(c *options.Catalogue, chance *rand.Rand) *ejection {
	in := c.In
	e := &ejection{in: in, finder: c.NewFinder(), chance: chance, unit: in.Unit(), on: make([][]*item, in.Network.NumFibres())}
	e.prices = make([]float64, len(e.on))
	for d := range c.Options {
		it := &item{demand: d}
		e.items = append(e.items, it)
		if in.TwoChannels(d) {
			it.sibling = &item{demand: d, sibling: it, backup: true}
			e.items = append(e.items, it.sibling)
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
	e.pending, e.waiting, e.stalled = nil, e.waiting[:0], 0
	e.setBand(band)
	for _, b := range e.blocks {
		e.put(b, spot{option: b.option, first: b.first})
	}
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

func (e *ejection) setBand(band int) {
	e.band, e.changes, e.edges = band, make([]float64, band+2), spectrum.NewSet(band+2)
}

// stagingNoise is the deviation of the logarithm of a width, when items are put in order.
const stagingNoise = 0.2

// stage makes the waiting items come one at a time, about the widest first.
// The hard ones then settle among themselves before the easy ones get in the way.
func (e *ejection) stage() {
	ranks := make(map[*item]float64, len(e.waiting))
	for _, it := range e.waiting {
		ranks[it] = float64(it.narrowest) * math.Exp(stagingNoise*e.chance.NormFloat64())
	}
	e.pending, e.waiting = e.waiting, nil
	slices.SortStableFunc(e.pending, func(a, b *item) int { return cmp.Compare(ranks[a], ranks[b]) })
}

// done reports whether every item is placed.
func (e *ejection) done() bool { return len(e.waiting)+len(e.pending) == 0 }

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
		if it.backup {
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
	e.stalled++
	if len(e.waiting) == 0 {
		last := len(e.pending) - 1
		e.stalled = 0
		e.waiting, e.pending = append(e.waiting, e.pending[last]), e.pending[:last]
	}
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
