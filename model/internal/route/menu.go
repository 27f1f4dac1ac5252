package route

import (
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/milp"
)

// A Size is the widths of a demand's channels, guard included, and how long
// their routes may be. A reach of zero is the demand's own.
type Size struct {
	Width, BackupWidth     int
	ReachKM, BackupReachKM float64
}

// Of returns the width of the channel in a role.
func (s Size) Of(role Role) int {
	if role == Backup {
		return s.BackupWidth
	}
	return s.Width
}

// Fits reports whether an option has the size's widths.
func (s Size) Fits(o instances.Option) bool {
	return o.Width == s.Width && (len(o.Backup) == 0 || o.BackupWidth == s.BackupWidth)
}

// Subscripts adds the widths to an index, to tell a demand's sizes apart.
func (s Size) Subscripts(at milp.Index) milp.Index {
	at = at.And('w', s.Width)
	if s.BackupWidth != s.Width {
		at = at.And('x', s.BackupWidth)
	}
	return at
}

// Sizes returns the sizes within a band of a demand that holds its channels for
// a fixed time.
func (b *Builder) Sizes(d, band int) (sizes []Size) {
	add := func(s Size) {
		if max(s.Width, s.BackupWidth) <= band && !slices.Contains(sizes, s) {
			sizes = append(sizes, s)
		}
	}
	if b.Lists(d) {
		for _, o := range b.options {
			add(Size{Width: o.Width, BackupWidth: o.BackupWidth})
		}
		return sizes
	}
	shapes := b.in.Shapes(d)
	for _, working := range shapes {
		for _, backup := range shapes {
			if backup == working || b.in.TwoChannels(d) {
				add(Size{working.Width, backup.Width, working.ReachKM, backup.ReachKM})
			}
		}
	}
	return sizes
}

// An Entry is the choice of a route at one size.
type Entry struct {
	Choice
	Size
}

// A Menu has an entry for each size of a demand, of which at most one is on.
type Menu []Entry

var oneWidth = milp.Family{
	Name: "one_width",
	Says: "A demand whose width depends on its route has routing variables for each width, and takes at most one, or exactly one if it must be served.",
}

// Menu adds the choice of a route, and with it of a width within the band. It is
// empty if there is plainly none.
func (b *Builder) Menu(d, band int) (menu Menu) {
	sizes, at, optional := b.Sizes(d, band), milp.At('d', d+1), b.in.Objective.Maximised()
	if len(sizes) == 1 {
		if c := b.Choose(Spec{Demand: d, At: at, Optional: optional, Size: sizes[0]}); c != nil {
			menu = Menu{{c, sizes[0]}}
		}
		return menu
	}
	family := &oneWidth
	if b.Lists(d) {
		family = &oneRoute
	}
	for _, size := range sizes {
		if c := b.chooseAt(Spec{Demand: d, At: size.Subscripts(at), Optional: true, Size: size}); c != nil {
			menu = append(menu, Entry{c, size})
		}
	}
	if len(menu) > 0 {
		b.requireOne(family, at, menu.On(), optional)
	}
	return menu
}

// On is 1 if a route is picked.
func (menu Menu) On() (on milp.Expr) {
	for _, e := range menu {
		on.Add(1, e.On())
	}
	return on
}

// Fibres says which fibres the route uses in a role, in ascending order.
func (menu Menu) Fibres(role Role) []Use {
	fibres := tally{}
	for _, e := range menu {
		for _, u := range e.Fibres(role) {
			fibres.add(u.Of, u.Used)
		}
	}
	return fibres.uses()
}

// Width returns the width of the channel in a role, in units, and the least that
// it is on any route. A demand that is blocked has the least.
func (menu Menu) Width(role Role, unit int) (width milp.Expr, least int) {
	least = menu[0].Of(role) / unit
	for _, e := range menu {
		least = min(least, e.Of(role)/unit)
	}
	width.Constant = float64(least)
	for _, e := range menu {
		if more := e.Of(role)/unit - least; more > 0 {
			width.Add(float64(more), e.On())
		}
	}
	return width, least
}

// Loads returns the units that the demand takes on each fibre.
func (menu Menu) Loads(unit int) []Use {
	loads := tally{}
	for _, e := range menu {
		roles := []Role{Whole}
		if e.BackupWidth != e.Width {
			roles = []Role{Working, Backup}
		}
		for _, role := range roles {
			for _, u := range e.Fibres(role) {
				loads.add(u.Of, milp.Times(e.Of(role)/unit, u.Used))
			}
		}
	}
	return loads.uses()
}

// Cost returns what the demand adds to an objective that is a sum over routes.
func (menu Menu) Cost(in *instances.Instance) (cost milp.Expr) {
	if in.SlotCost() > 0 {
		for _, u := range menu.Loads(1) {
			cost.Add(in.SlotCost(), u.Used)
		}
		return cost
	}
	for _, e := range menu {
		for _, u := range e.Arcs(Whole) {
			cost.Add(in.ArcCost(instances.Arc(u.Of)), u.Used)
		}
	}
	return cost
}

// Decode returns the option that is picked, if there is one.
func (menu Menu) Decode(values []float64) (instances.Option, bool) {
	for _, e := range menu {
		if milp.Int(e.On(), values) > 0 {
			return instances.Option{Route: e.Decode(values), Width: e.Width, BackupWidth: e.BackupWidth}, true
		}
	}
	return instances.Option{}, false
}

// Encode picks an option, and reports whether it can.
func (menu Menu) Encode(o instances.Option, values []float64) bool {
	return slices.ContainsFunc(menu, func(e Entry) bool { return e.Fits(o) && e.Encode(o.Route, values) })
}
