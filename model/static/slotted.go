package static

import (
	"iter"
	"slices"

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
	loads []milp.Expr    // by fibre
	sizes [][]route.Size // by demand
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
		Name: "under_top",
		Says: "Every demand's channel ends at or below the top of the spectrum in use.",
	}
	optionLoad = milp.Family{
		Name: "load",
		Says: loadUnderTop.Says,
	}
)

func (f *Slotted) addDemand(d int) {
	var on, end milp.Expr
	f.sizes = append(f.sizes, f.Sizes(d, f.band*f.unit))
	for at, place := range f.places(d) {
		for _, o := range f.Offer(at, place, 1) {
			on.Add(1, o.On())
			end.Add(float64(max(o.First+o.Width, o.BackupFirst+o.BackupWidth)/f.unit), o.On())
			menu := route.Menu{{Choice: o.Choice, Size: o.Size}}
			for _, u := range menu.Loads(f.unit) {
				f.loads[u.Of].Add(1, u.Used)
			}
			f.score(d, menu)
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
	band, sizes := f.band*f.unit, f.sizes[d]
	return func(yield func(milp.Index, option.Place) bool) {
		for _, size := range sizes {
			for first := 0; first+size.Width <= band; first += f.unit {
				at, p := milp.At('d', d+1).And('s', first), option.Place{Demand: d, First: first, BackupFirst: first, Size: size}
				if len(sizes) > 1 {
					at = size.Subscripts(at)
				}
				if !f.in.TwoChannels(d) {
					if !yield(at, p) {
						return
					}
					continue
				}
				for p.BackupFirst = 0; p.BackupFirst+size.BackupWidth <= band; p.BackupFirst += f.unit {
					if !yield(at.And('h', p.BackupFirst), p) {
						return
					}
				}
			}
		}
	}
}

// Encode writes a plan into the values, and reports whether it could.
func (f *Slotted) Encode(plan []instances.Allocation, values []float64) bool {
	for d, p := range f.placements(plan, values) {
		if !f.encode(d, p, values) && !f.encode(d, p.swapped(), values) {
			return false
		}
	}
	return true
}

func (f *Slotted) encode(d int, p placement, values []float64) bool {
	return slices.ContainsFunc(f.sizes[d], func(size route.Size) bool {
		return size.Fits(p.Option) && f.Take(option.Place{Demand: d, First: p.first, BackupFirst: p.backupFirst, Size: size}, p.Route, values)
	})
}
