// Package static formulates the problems without time. They
// differ only in their data and their usual objective.
package static

import (
	"fmt"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/internal/route"
	"github.com/eonopt/eonopt/model/milp"
)

var (
	top = milp.Symbol{Name: "top", Kind: milp.Integer, Says: "the highest slot in use, plus one"}

	leastSpectrum = milp.Family{Name: "spectrum", Says: "Minimise the spectrum in use."}
	fewestHops    = milp.Family{Name: "hops", Says: "Minimise the number of arcs that the demands use."}
	leastLength   = milp.Family{Name: "length", Says: "Minimise the length of the arcs that the demands use."}
	fewestSlots   = milp.Family{Name: "slots", Says: "Minimise the slots in use, summed over the fibres."}
	mostBandwidth = milp.Family{Name: "bandwidth", Says: "Maximise the bandwidth served."}
	mostAccepted  = milp.Family{Name: "accepted", Says: "Maximise the number of demands served."}

	serve = milp.Family{
		Name: "serve",
		Says: "A demand is served at most once, and exactly once if it must be served.",
	}
)

// base is what the formulations share: the band and the objective.
type base struct {
	m    *milp.Model
	in   *instances.Instance
	unit int         // slots in a unit
	band int         // in units
	top  milp.Linear // in units; nil unless the objective is spectrum
	goal milp.Expr   // unless the objective is spectrum
}

func newBase(m *milp.Model, in *instances.Instance, unit int) base {
	b := base{m: m, in: in, unit: unit, band: min(in.Band(), in.Stacked()) / unit}
	if in.Objective == instances.MinSpectrum {
		b.top = m.Var(&top, milp.Index{}, 0, float64(b.band))
	}
	if unit > 1 {
		m.Legend = append(m.Legend, fmt.Sprintf("Widths, first and top count units of %d slots.", unit))
	}
	return b
}

// score adds to the objective what demand d is worth, or costs, on a menu.
func (b *base) score(d int, menu route.Menu) {
	switch {
	case b.in.Objective.Maximised():
		b.goal.Add(b.in.Worth(d), menu.On())
	case b.top == nil:
		b.goal.Add(1, menu.Cost(b.in))
	}
}

// requireServed states how many of a demand's choices may be on.
func (b *base) requireServed(d int, on milp.Linear) {
	relation := milp.Equal
	if b.in.Objective.Maximised() {
		relation = milp.AtMost
	}
	b.m.Require(&serve, milp.At('d', d+1), on, relation, milp.Const(1))
}

var goals = map[instances.Objective]*milp.Family{
	instances.MinSpectrum:  &leastSpectrum,
	instances.MinHops:      &fewestHops,
	instances.MinLength:    &leastLength,
	instances.MinSlots:     &fewestSlots,
	instances.MaxBandwidth: &mostBandwidth,
	instances.MaxAccepted:  &mostAccepted,
}

func (b *base) setObjective() {
	switch family := goals[b.in.Objective]; {
	case b.top != nil:
		b.m.Minimize(family, milp.Times(b.unit, b.top))
	case b.in.Objective.Maximised():
		b.m.Maximize(family, b.goal)
	default:
		b.m.Minimize(family, b.goal)
	}
}

// A placement is a demand's allocations taken together.
type placement struct {
	instances.Option
	first, backupFirst int
}

// swapped exchanges the two paths of a placement. Free routing lists a pair in one order only.
func (p placement) swapped() placement {
	p.Working, p.Backup = p.Backup, p.Working
	p.Width, p.BackupWidth = p.BackupWidth, p.Width
	p.first, p.backupFirst = p.backupFirst, p.first
	return p
}

// placements groups a plan by demand, and sets the variable top to match it.
func (b *base) placements(plan []instances.Allocation, values []float64) map[int]placement {
	placements, highest := map[int]placement{}, 0
	for _, a := range plan {
		p := placements[a.Demand]
		if a.Backup {
			p.Backup, p.BackupWidth, p.backupFirst = a.Arcs, a.Width, a.First
		} else {
			p.Working, p.Width, p.first = a.Arcs, a.Width, a.First
		}
		if !b.in.TwoChannels(a.Demand) {
			p.backupFirst = a.First
		}
		placements[a.Demand], highest = p, max(highest, a.First+a.Width)
	}
	milp.Set(b.top, float64(highest)/float64(b.unit), values)
	return placements
}
