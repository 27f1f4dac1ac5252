package static

import (
	"iter"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/internal/option"
	"github.com/eonopt/eonopt/model/internal/route"
	"github.com/eonopt/eonopt/model/milp"
)

// Slotted is a formulation with an option for each demand and channel. Its
// relaxation is strong, and its size grows with the number of slots.
type Slotted struct {
	base
	*option.Set
	loads []milp.Expr // by fibre
}

// Slots builds the slot-indexed formulation.
func Slots(m *milp.Model, in *instances.Instance) *Slotted {
	f := &Slotted{base: newBase(m, in, in.Unit()), Set: option.NewSet(m, in), loads: make([]milp.Expr, in.Network.NumFibres())}
	for d := 0; d < len(in.Demands) && m.Err() == nil; d++ {
		f.addDemand(d)
	}
	f.Separate()
	if f.top != nil {
		for fibre, load := range f.loads {
			m.Require(&optionLoad, milp.At('f', fibre+1), load, milp.AtMost, f.top)
		}
	}
	f.setObjective()
	return f
}

var (
	optionUnderTop = milp.Family{
		Name: "under_top", LaTeX: `\sum_{o \in O_d} (s_o + w_d) \, y_o \le c \quad \forall d`,
		Says: "Every demand's channel ends at or below the top of the spectrum in use.",
	}
	optionLoad = milp.Family{
		Name: "load", LaTeX: `\sum_o w_o \, u_{o,f} \le c \quad \forall f`,
		Says: loadUnderTop.Says,
	}
)

func (f *Slotted) addDemand(d int) {
	var on, end milp.Expr
	for at, place := range f.places(d) {
		for _, o := range f.Offer(at, place, 1) {
			on.Add(1, o.On())
			end.Add(float64(max(o.First, o.BackupFirst)/f.unit+f.width(d)), o.On())
			for _, u := range o.Fibres(route.Whole) {
				f.loads[u.Of].Add(float64(f.width(d)), u.Used)
			}
			f.choices = append(f.choices, o.Choice)
		}
		if f.m.Err() != nil {
			return
		}
	}
	f.requireServed(d, on)
	if f.top != nil {
		f.m.Require(&optionUnderTop, milp.At('d', d+1), end, milp.AtMost, f.top)
	}
}

// places yields each channel of demand d, or each pair if it has two.
func (f *Slotted) places(d int) iter.Seq2[milp.Index, option.Place] {
	width := f.in.Width(d)
	last := f.band*f.unit - width
	return func(yield func(milp.Index, option.Place) bool) {
		for first := 0; first <= last; first += f.unit {
			at, p := milp.At('d', d+1).And('s', first), option.Place{Demand: d, First: first, BackupFirst: first, Width: width}
			if !f.in.TwoChannels(d) {
				if !yield(at, p) {
					return
				}
				continue
			}
			for p.BackupFirst = 0; p.BackupFirst <= last; p.BackupFirst += f.unit {
				if !yield(at.And('h', p.BackupFirst), p) {
					return
				}
			}
		}
	}
}

// Encode writes a plan into the values, and reports whether it could.
func (f *Slotted) Encode(plan []instances.Allocation, values []float64) bool {
	for d, p := range f.placements(plan, values) {
		if !f.Take(option.Place{Demand: d, First: p.first, BackupFirst: p.backupFirst, Width: f.in.Width(d)}, p.route, values) {
			return false
		}
	}
	return true
}
