// Package option builds slot-indexed formulations. An option is one place in
// slots and time where a demand could go. Each has its own routing variables,
// so contiguity and continuity hold by construction, and no big M is needed.
package option

import (
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/model/internal/route"
	"github.com/eonopt/eonopt/model/milp"
)

// A Place is an allocation without its arcs.
type Place struct {
	Demand             int
	First, BackupFirst int // equal unless the backup has its own channel
	route.Size
	Start, End int
	Mode       int
}

// Channel returns the place of one channel of demand d during [start, end).
func Channel(d, first, width, start, end int) Place {
	return Place{Demand: d, First: first, BackupFirst: first, Size: route.Size{Width: width, BackupWidth: width}, Start: start, End: end}
}

// PlaceOf returns the place of an allocation that has no mode.
func PlaceOf(a instances.Allocation) Place {
	return Channel(a.Demand, a.First, a.Width, a.Start, a.End)
}

// An Option is a place with the choice of a route to go there.
type Option struct {
	Place
	route.Choice
}

// A Set is the options of a model.
type Set struct {
	m       *milp.Model
	in      *instances.Instance
	routes  *route.Builder
	held    *Held
	options []Option
	byPlace map[Place][]route.Choice
	claims  *Claims
}

// NewSet returns an empty set of options.
func NewSet(m *milp.Model, in *instances.Instance) *Set {
	return &Set{
		m: m, in: in, routes: route.NewBuilder(m, in, route.ListsOrFlows(m, in)), held: NewHeld(in),
		byPlace: map[Place][]route.Choice{}, claims: NewClaims(m),
	}
}

// Sizes returns the sizes within a band of a demand that holds its channels for a fixed time.
func (s *Set) Sizes(d, band int) []route.Size { return s.routes.Sizes(d, band) }

// Offer adds options at a place, over the arcs that the occupied blocks leave
// free there. Up to copies of them may be taken together.
func (s *Set) Offer(at milp.Index, p Place, copies int) []Option {
	if s.m.Err() != nil {
		return nil
	}
	spec := route.Spec{Demand: p.Demand, At: at, Size: p.Size, Taken: p.takenIn(s.held.During(p.Demand, p.Start, p.End))}
	added := len(s.options)
	for _, c := range s.routes.Offer(spec, copies) {
		s.options, s.byPlace[p] = append(s.options, Option{p, c}), append(s.byPlace[p], c)
		if !s.in.TwoChannels(p.Demand) {
			s.claims.Add(c.Fibres(route.Whole), p.First, p.Width, p.Start, p.End)
		} else {
			s.claims.Add(c.Fibres(route.Working), p.First, p.Width, p.Start, p.End)
			s.claims.Add(c.Fibres(route.Backup), p.BackupFirst, p.BackupWidth, p.Start, p.End)
		}
	}
	return s.options[added:]
}

func (p Place) takenIn(grid *spectrum.Grid) func(instances.Arc, bool) bool {
	return func(a instances.Arc, backup bool) bool {
		if backup {
			return grid.Used(a).Meets(p.BackupFirst, p.BackupWidth)
		}
		return grid.Used(a).Meets(p.First, p.Width)
	}
}

var capacity = milp.Family{
	Name: "no_overlap",
	Says: "A slot of a fibre is held by at most one channel. Channels that would meet an occupied block have no variables.",
}

// Separate keeps the options that are taken from overlapping.
func (s *Set) Separate() { s.claims.Require(&capacity) }

// Decode returns the allocations of the options that are taken.
func (s *Set) Decode(values []float64) []instances.Allocation {
	var plan []instances.Allocation
	for _, o := range s.options {
		if milp.Int(o.On(), values) == 0 {
			continue
		}
		r := o.Decode(values)
		a := instances.Allocation{Demand: o.Demand, Arcs: r.Working, First: o.First, Width: o.Width, Start: o.Start, End: o.End, Mode: o.Mode}
		plan = append(plan, a)
		if len(r.Backup) > 0 {
			a.Backup, a.Arcs, a.First, a.Width = true, r.Backup, o.BackupFirst, o.BackupWidth
			plan = append(plan, a)
		}
	}
	return plan
}

// Take takes an option with the given place and route, if there is one left.
func (s *Set) Take(p Place, r instances.Route, values []float64) bool {
	return slices.ContainsFunc(s.byPlace[p], func(c route.Choice) bool {
		return milp.Int(c.On(), values) == 0 && c.Encode(r, values)
	})
}
