package counterexample

import (
	"iter"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/listed"
)

// An edit makes an instance simpler at position i, if it can.
type edit func(in *instances.Instance, i int) bool

var edits = []edit{
	func(in *instances.Instance, i int) bool { return remove(&in.Demands, i) },
	func(in *instances.Instance, i int) bool { // many at once, since each try takes a proof
		return len(in.Occupied) > 8*(i+1) && removeRange(&in.Occupied, 8*i, 8*(i+1))
	},
	func(in *instances.Instance, i int) bool { return remove(&in.Occupied, i) },
	onDemand(func(d *instances.Demand) bool {
		was := d.Protected
		d.Protected, d.Route.Backup, d.Routes = false, nil, nil
		return was
	}),
	onDemand(func(d *instances.Demand) bool {
		d.Route, d.Routes, d.Targets = instances.Route{}, nil, d.Targets[1:]
		return len(d.Targets) > 0
	}),
	onDemand(func(d *instances.Demand) bool {
		d.Slots--
		return d.Slots > 0 && d.Gbps == 0 // a rate goes with its width
	}),
	onDemand(func(d *instances.Demand) bool {
		d.Gbps -= rateStep
		return d.Gbps > 0 && d.Slots == 0
	}),
	onDemand(func(d *instances.Demand) bool { return len(d.Routes) > 1 && remove(&d.Routes, len(d.Routes)-1) }),
	onDemand(func(d *instances.Demand) bool { return len(d.Routes) > 1 && remove(&d.Routes, 0) }),
}

// rateStep is the Gb/s between the rates of rsa's miniature.
const rateStep = 50

func onDemand(change func(*instances.Demand) bool) edit {
	return func(in *instances.Instance, i int) bool { return i < len(in.Demands) && change(&in.Demands[i]) }
}

func remove[T any](list *[]T, i int) bool { return removeRange(list, i, i+1) }

func removeRange[T any](list *[]T, from, to int) bool {
	if from >= to || to > len(*list) {
		return false
	}
	*list = slices.Concat((*list)[:from], (*list)[to:])
	return true
}

// simpler yields the valid instances that are one edit simpler.
func simpler(in *instances.Instance) iter.Seq[*instances.Instance] {
	return func(yield func(*instances.Instance) bool) {
		for _, change := range edits {
			for i := range max(len(in.Demands), len(in.Occupied)) {
				next := *in
				next.Demands, next.FlowBlocking = slices.Clone(in.Demands), nil
				if !change(&next, i) {
					continue
				}
				if in.Routing == instances.Listed {
					listed.Candidates(&next)
				}
				if next.Complete() == nil && !yield(&next) {
					return
				}
			}
		}
	}
}
