package search

import (
	"context"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// A Part is one channel of a demand, during some of the board's moments.
type Part struct {
	prices.Stretch
	Mode int
}

// A placement is all that one demand has. It has no parts if it is blocked.
type placement struct {
	parts []Part
	value float64 // to be maximised
	paid  float64 // at the full prices
}

// meets reports whether the placement shares slots and time with a site, and
// whether it does so on a common fibre.
func (p placement) meets(site prices.Stretch) (near, inTheWay bool) {
	for i := range p.parts {
		if s := &p.parts[i]; s.First < site.First+site.Width && site.First < s.First+s.Width && s.From < site.To && site.From < s.To {
			if s.Option.Meets(site.Option) {
				return true, true
			}
			near = true
		}
	}
	return near, false
}

// A Board is a plan in the making.
type Board struct {
	In         *instances.Instance
	Band       int
	Calendar   *spectrum.Calendar
	Prices     *prices.Table
	PriceShare float64 // of the prices that counts against the value
	Premium    float64 // for serving a demand that must be served: more than any route costs

	// Watch, if set, is told of each part that is taken or released.
	Watch func(s prices.Stretch, taken bool)

	windows     [][2]int // by demand, as positions among the moments
	placed      []placement
	blocked     []int
	position    []int // of each blocked demand in blocked
	value, paid float64
}

func newBoard(ctx context.Context, in *instances.Instance, t *prices.Table) *Board {
	b := &Board{In: in, Band: in.Band(), Prices: t, Calendar: spectrum.NewCalendar(ctx, in, t.Moments), placed: make([]placement, len(in.Demands))}
	for arc := range instances.Arc(in.Network.NumArcs()) {
		b.Premium += in.ArcCost(arc) + in.SlotCost()*float64(b.Band)
	}
	for d := range in.Demands {
		from, to := t.Span(&in.Demands[d])
		b.windows, b.blocked, b.position = append(b.windows, [2]int{from, to}), append(b.blocked, d), append(b.position, d)
	}
	return b
}

// Window returns the positions of the moments within the window of demand d.
func (b *Board) Window(d int) (from, to int) { return b.windows[d][0], b.windows[d][1] }

// leastPrice is the share of the demands' worth that the whole spectrum costs at
// least, so that no route takes more than it needs.
const leastPrice = 0.03

// reprice adopts new prices while the board is empty.
func (b *Board) reprice(t *prices.Table) {
	worth := 0.0
	for d := range b.In.Demands {
		worth += b.In.Worth(d)
	}
	floor := leastPrice*worth/float64(t.Fibres*len(t.Moments)*b.Band) + 1e-9
	cells := make([]float64, len(t.Cells))
	for i, price := range t.Cells {
		cells[i] = price + floor
	}
	b.Prices, b.value, b.paid = t.With(cells), 0, 0
}

// put places a demand that is blocked.
func (b *Board) put(d int, p placement) {
	if len(p.parts) == 0 {
		return
	}
	for _, s := range p.parts {
		b.Take(s.Stretch)
	}
	b.placed[d], b.value, b.paid = p, b.value+p.value, b.paid+p.paid
	last := b.blocked[len(b.blocked)-1]
	b.blocked[b.position[d]], b.position[last] = last, b.position[d]
	b.blocked = b.blocked[:len(b.blocked)-1]
}

func (b *Board) remove(d int) {
	p := b.placed[d]
	if len(p.parts) == 0 {
		return
	}
	for _, s := range p.parts {
		b.Release(s.Stretch)
	}
	b.placed[d], b.value, b.paid = placement{}, b.value-p.value, b.paid-p.paid
	b.position[d], b.blocked = len(b.blocked), append(b.blocked, d)
}

// Take marks the spectrum of a stretch as used.
func (b *Board) Take(s prices.Stretch) {
	b.Calendar.Moments(s.From, s.To).Take(s.Option.Arcs, s.First, s.Width)
	if b.Watch != nil {
		b.Watch(s, true)
	}
}

// Release undoes Take.
func (b *Board) Release(s prices.Stretch) {
	b.Calendar.Moments(s.From, s.To).Release(s.Option.Arcs, s.First, s.Width)
	if b.Watch != nil {
		b.Watch(s, false)
	}
}

// objective returns the instance's objective, if every demand that must be
// served is.
func (b *Board) objective() float64 {
	if b.In.Objective.Maximised() {
		return b.value
	}
	return b.Premium*float64(len(b.placed)) - b.value
}

// plan returns the allocations. A part that starts or ends with its demand's
// window does so in time as well, and otherwise at a moment.
func (b *Board) plan() []instances.Allocation {
	plan := make([]instances.Allocation, 0, len(b.placed))
	for d, p := range b.placed {
		_, to := b.Window(d)
		for _, s := range p.parts {
			start, end := b.Prices.Moments[s.From], b.In.Demands[d].End
			if s.To < to {
				end = b.Prices.Moments[s.To]
			}
			for _, a := range s.Option.Allocate(d, s.First) {
				a.Width, a.Start, a.End, a.Mode = s.Width, start, end, s.Mode
				plan = append(plan, a)
			}
		}
	}
	return plan
}

// parts is the reverse of plan, for the allocations of one demand.
func (b *Board) parts(own []instances.Allocation) (parts []Part) {
	for len(own) > 0 {
		together := 1
		if b.In.Demands[own[0].Demand].Protected {
			together = 2
		}
		a := own[0]
		o, firsts := options.Held(b.In, own[:together])
		from, to := b.Calendar.Span(a.Start, max(a.End, 1))
		for i, c := range o.Channels {
			parts = append(parts, Part{prices.Stretch{Option: c, First: firsts[i], Width: c.Width, From: from, To: to}, a.Mode})
		}
		own = own[together:]
	}
	return parts
}
