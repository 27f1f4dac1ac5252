package search

import (
	"context"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/spectrum"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// A part is one channel of a demand, during some of the board's moments.
type part struct {
	prices.Stretch
	mode int
}

// A placement is all that one demand has. It has no parts if it is blocked.
type placement struct {
	parts []part
	value float64 // to be maximised
	paid  float64 // at the full prices
}

// meets reports whether the placement shares slots and time with a site, and
// whether it does so on a common fibre.
func (p placement) meets(site prices.Stretch) (near, inTheWay bool) {
	for i := range p.parts {
		if s := &p.parts[i]; s.First < site.First+site.Width && site.First < s.First+s.Width && s.From < site.To && site.From < s.To {
			if near = true; s.Route.Meets(site.Route) {
				return true, true
			}
		}
	}
	return near, false
}

// A board is a plan in the making.
type board struct {
	in          *instances.Instance
	moments     []int
	calendar    *spectrum.Calendar
	windows     [][2]int // by demand, as positions among the moments
	placed      []placement
	blocked     []int
	position    []int // of each blocked demand in blocked
	value, paid float64
	prices      *prices.Table
	share       float64 // of the prices that counts against the value
	premium     float64 // for serving a demand that must be served: more than any route costs

	// watch, if set, is told of each part that is taken or released.
	watch func(s prices.Stretch, taken bool)
}

func newBoard(ctx context.Context, in *instances.Instance, shape *prices.Table) *board {
	b := &board{in: in, moments: shape.Moments, calendar: spectrum.NewCalendar(ctx, in, shape.Moments), placed: make([]placement, len(in.Demands))}
	for arc := range instances.Arc(in.Network.NumArcs()) {
		b.premium += in.ArcCost(arc)
	}
	for d := range in.Demands {
		from, to := shape.Span(&in.Demands[d])
		b.windows, b.blocked, b.position = append(b.windows, [2]int{from, to}), append(b.blocked, d), append(b.position, d)
	}
	return b
}

func (b *board) window(d int) (from, to int) { return b.windows[d][0], b.windows[d][1] }

// reprice adopts new prices while the board is empty. It raises them a little,
// so that no spectrum is free of charge and no route takes more than it needs.
func (b *board) reprice(t *prices.Table) {
	worth := 0.0
	for d := range b.in.Demands {
		worth += b.in.Worth(d)
	}
	floor := 0.03*worth/float64(t.Fibres*len(t.Moments)*b.in.Band()) + 1e-9
	cells := make([]float64, len(t.Cells))
	for i, price := range t.Cells {
		cells[i] = price + floor
	}
	b.prices, b.value, b.paid = t.With(cells), 0, 0
}

// assess works out what some parts are worth to demand d, and what they pay.
func (b *board) assess(d int, parts []part) placement {
	p, moved := placement{parts: parts, value: b.in.Worth(d) + b.premium}, 0
	for _, s := range parts {
		p.value -= s.Route.Cost
		p.paid += b.prices.Paid(s.Stretch)
		moved += (s.Width - b.in.Guard) * (s.To - s.From)
	}
	if b.in.Problem == instances.Malleable {
		p.value *= min(1, float64(moved)/b.in.Demands[d].Volume)
	}
	return p
}

// put places a demand that is blocked.
func (b *board) put(d int, p placement) {
	if len(p.parts) == 0 {
		return
	}
	for _, s := range p.parts {
		b.take(s.Stretch)
	}
	b.placed[d], b.value, b.paid = p, b.value+p.value, b.paid+p.paid
	last := b.blocked[len(b.blocked)-1]
	b.blocked[b.position[d]], b.position[last] = last, b.position[d]
	b.blocked = b.blocked[:len(b.blocked)-1]
}

func (b *board) remove(d int) {
	p := b.placed[d]
	if len(p.parts) == 0 {
		return
	}
	for _, s := range p.parts {
		b.release(s.Stretch)
	}
	b.placed[d], b.value, b.paid = placement{}, b.value-p.value, b.paid-p.paid
	b.position[d], b.blocked = len(b.blocked), append(b.blocked, d)
}

func (b *board) take(s prices.Stretch) {
	if b.calendar.Moments(s.From, s.To).Take(s.Route.Arcs, s.First, s.Width); b.watch != nil {
		b.watch(s, true)
	}
}

func (b *board) release(s prices.Stretch) {
	if b.calendar.Moments(s.From, s.To).Release(s.Route.Arcs, s.First, s.Width); b.watch != nil {
		b.watch(s, false)
	}
}

// objective returns the instance's objective, if every demand that must be
// served is.
func (b *board) objective() float64 {
	if b.in.Objective.Maximised() {
		return b.value
	}
	return b.premium*float64(len(b.placed)) - b.value
}

func (b *board) plan() []instances.Allocation {
	plan := make([]instances.Allocation, 0, len(b.placed))
	for d, p := range b.placed {
		for _, s := range p.parts {
			a := instances.Allocation{Demand: d, Arcs: s.Route.Working, First: s.First, Width: s.Width, Mode: s.mode}
			if a.Start, a.End = b.in.Demands[d].Start, b.in.Demands[d].End; b.in.Problem != instances.Scheduled && a.End > 0 {
				a.Start, a.End = b.moments[s.From], b.moments[s.To-1]+1
			}
			if plan = append(plan, a); len(s.Route.Backup) > 0 {
				a.Backup, a.Arcs = true, s.Route.Backup
				plan = append(plan, a)
			}
		}
	}
	return plan
}
