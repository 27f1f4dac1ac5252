// Package intervals asks whether the demands fit into the band, as a constraint program: linear
// rows route the demands, and each fibre has a set of intervals, one for each
// channel that may cross it, that must not overlap. It needs no big M, and no
// variable for each slot.
package intervals

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/model/internal/route"
	"github.com/eonopt/eonopt/model/milp"
)

var (
	first   = milp.Symbol{Name: "first", Kind: milp.Integer, Says: "the first unit of a channel"}
	crosses = milp.Symbol{Name: "crosses", Says: "a channel crosses a fibre"}

	serve   = milp.Family{Name: "serve", Says: "Every demand has a route."}
	onRoute = milp.Family{Name: "on_route", Says: "A channel crosses the fibres of its route."}
	inBand  = milp.Family{Name: "within_band", Says: "Every channel ends within the band."}
	load    = milp.Family{Name: "load", Says: "The widths on a fibre add up to no more than the band."}
	mirror  = milp.Family{Name: "mirror", Says: "A plan upside down is a plan, so the first channel lies in the lower half."}
)

// An Interval is a channel on one fibre, in units. First and Present are each a
// variable or a constant.
type Interval struct {
	First, Present milp.Linear
	Width          int
}

// A Program is what the model has beside its rows. Every variable takes whole
// values, also those that a MILP may leave continuous.
type Program struct {
	Disjoint [][]Interval // by fibre

	m       *milp.Model
	unit    int // slots
	demands []demand
}

type demand struct {
	route.Menu
	firsts []milp.Var // by channel
}

// Build adds the rows to an empty model.
func Build(m *milp.Model, in *instances.Instance) (*Program, error) {
	p := &Program{m: m, unit: in.Unit(), Disjoint: make([][]Interval, in.Network.NumFibres())}
	band, routes := in.Band()/p.unit, route.NewBuilder(m, in, route.ShortLists)
	loads := make([]milp.Expr, len(p.Disjoint))
	for d := 0; d < len(in.Demands) && m.Err() == nil; d++ {
		own := demand{Menu: routes.Menu(d, band*p.unit)}
		roles := []route.Role{route.Whole}
		if in.TwoChannels(d) {
			roles = []route.Role{route.Working, route.Backup}
		}
		if len(own.Menu) == 0 {
			m.Require(&serve, milp.At('d', d+1), milp.Const(0), milp.Equal, milp.Const(1))
			continue
		}
		for j, role := range roles {
			own.firsts = append(own.firsts, p.addChannel(milp.At('d', d+1).And('j', j+1), own.Menu, role, band))
		}
		for _, u := range own.Loads(p.unit) {
			loads[u.Of].Add(1, u.Used)
		}
		p.demands = append(p.demands, own)
	}
	for fibre, sum := range loads {
		m.Require(&load, milp.At('f', fibre+1), sum, milp.AtMost, milp.Const(band))
	}
	if len(in.Occupied) > 0 {
		p.addBlocks(in)
	} else if len(p.demands) > 0 {
		width, _ := p.demands[0].Width(route.Working, p.unit)
		m.Require(&mirror, milp.Index{}, milp.Sum(milp.Times(2, p.demands[0].firsts[0]), width), milp.AtMost, milp.Const(band))
	}
	return p, m.Err()
}

func (p *Program) addChannel(at milp.Index, menu route.Menu, role route.Role, band int) milp.Var {
	width, narrowest := menu.Width(role, p.unit)
	start := p.m.Var(&first, at, 0, float64(band-narrowest))
	p.m.Require(&inBand, at, milp.Sum(start, width), milp.AtMost, milp.Const(band))
	for _, e := range menu {
		for _, u := range e.Fibres(role) {
			var present milp.Linear = milp.Const(1)
			if !u.Certain() {
				index := e.Subscripts(at).And('f', u.Of+1)
				present = p.m.Binary(&crosses, index)
				p.m.Require(&onRoute, index, present, milp.Equal, u.Used)
			}
			p.Disjoint[u.Of] = append(p.Disjoint[u.Of], Interval{start, present, e.Of(role) / p.unit})
		}
	}
	return start
}

// addBlocks adds what lies between the free gaps, since blocks may overlap each other.
func (p *Program) addBlocks(in *instances.Instance) {
	grid := spectrum.Occupied(in)
	for fibre := range p.Disjoint {
		hold := func(from, to int) {
			if to/p.unit > from/p.unit {
				p.Disjoint[fibre] = append(p.Disjoint[fibre], Interval{milp.Const(from / p.unit), milp.Const(1), to/p.unit - from/p.unit})
			}
		}
		from := 0
		for gap, size := range grid.Used(in.Network.FibreArc(fibre)).Gaps(grid.Band()) {
			hold(from, gap)
			from = gap + size
		}
		hold(from, grid.Band())
	}
}

// Decode returns the plan that the values describe.
func (p *Program) Decode(values []float64) []instances.Allocation {
	var plan []instances.Allocation
	for d, own := range p.demands {
		o, _ := own.Decode(values)
		working, backup := own.firsts[0], own.firsts[len(own.firsts)-1]
		plan = append(plan, o.Allocations(d, p.unit*milp.Int(working, values), p.unit*milp.Int(backup, values))...)
	}
	return plan
}
