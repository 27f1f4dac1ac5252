package scheduled

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/internal/option"
	"github.com/eonopt/eonopt/model/milp"
)

// Slotted is a formulation with an option for each channel that could carry a
// flow. Flows are not numbered, so it has none of the textbook's symmetry.
type Slotted struct {
	*option.Set
	m        *milp.Model
	in       *instances.Instance
	accepted acceptance
}

var (
	optionsCarryAll = milp.Family{
		Name: "flow_size", Equation: "3",
		Says: carryAll.Says,
	}
	fewFlows = milp.Family{
		Name: "flows",
		Says: "A demand is split into no more flows than are allowed.",
	}
)

// Slots builds the slot-indexed formulation.
func Slots(m *milp.Model, in *instances.Instance) *Slotted {
	f := &Slotted{option.NewSet(m, in), m, in, newAcceptance(m, in)}
	for d := 0; d < len(in.Demands) && m.Err() == nil; d++ {
		f.addDemand(d)
	}
	f.Separate()
	return f
}

func (f *Slotted) addDemand(d int) {
	demand, at, flows := &f.in.Demands[d], milp.At('d', d+1), option.MostFlows(f.in, d)
	least := 1
	if flows == 1 {
		least = demand.Slots
	}
	var carried, count milp.Expr
	for payload := least; payload <= demand.Slots; payload++ {
		width := payload + f.in.Guard
		for first := 0; first+width <= f.in.Band() && f.m.Err() == nil; first++ {
			place := option.Channel(d, first, width, demand.Start, demand.End)
			for _, o := range f.Offer(at.And('s', first).And('w', width), place, min(flows, demand.Slots/payload)) {
				carried.Add(float64(payload), o.On())
				count.Add(1, o.On())
			}
		}
	}
	f.m.Require(&optionsCarryAll, at, carried, milp.Equal, milp.Times(demand.Slots, f.accepted[d]))
	if flows > 1 {
		f.m.Require(&fewFlows, at, count, milp.AtMost, milp.Times(flows, f.accepted[d]))
	}
}

// Encode writes a plan into the values, and reports whether it could.
func (f *Slotted) Encode(plan []instances.Allocation, values []float64) bool {
	for _, a := range plan {
		if !f.Take(option.PlaceOf(a), instances.Route{Working: a.Arcs}, values) {
			return false
		}
		values[f.accepted[a.Demand]] = 1
	}
	return true
}
