package instances

import (
	"cmp"
	"iter"
	"math"
	"slices"
)

// Width returns the width of demand d's channel when it is not split. Where that
// depends on the route, it is the least on any; see Scope.Option.
func (in *Instance) Width(d int) int {
	if in.Routing != Listed && !in.adaptive(d) {
		return in.Demands[d].Slots + in.Guard
	}
	least := Forever
	for width := range in.widths(d) {
		least = min(least, width)
	}
	return least
}

// adaptive reports whether demand d takes its width from a mode that covers its route.
func (in *Instance) adaptive(d int) bool {
	return in.Problem == RSA && in.Demands[d].Slots == 0 && in.Demands[d].Gbps > 0
}

// widths yields at least one width, and all that an option of demand d can have.
func (in *Instance) widths(d int) iter.Seq[int] {
	return func(yield func(int) bool) {
		demand := &in.Demands[d]
		needsOwn := in.Routing != Listed || len(demand.Routes) == 0
		for i := 0; in.Routing == Listed && i < len(demand.Routes); i++ {
			r := &demand.Routes[i]
			if r.Slots == 0 {
				needsOwn = true
			} else if !yield(r.Slots+in.Guard) || !yield(cmp.Or(r.BackupSlots, r.Slots)+in.Guard) {
				return
			}
		}
		switch {
		case !needsOwn:
		case in.adaptive(d):
			for _, shape := range in.modulations(d) {
				if !yield(shape.Width) {
					return
				}
			}
		default:
			yield(demand.Slots + in.Guard)
		}
	}
}

// modulations returns the shapes that the modes give an adaptive demand: each is
// wider than the one before, and reaches further.
func (in *Instance) modulations(d int) []Shape {
	demand := &in.Demands[d]
	shapes := make([]Shape, len(in.Modes))
	for i, m := range in.Modes {
		// The allowance keeps a quotient like 1.1/0.1 from rounding up to 12.
		carriers := max(1, math.Ceil(demand.Gbps/m.Gbps-1e-9))
		shapes[i] = Shape{Width: int(min(carriers*float64(m.Width), Forever)) + in.Guard, ReachKM: m.ReachKM, Mode: i}
		if demand.ReachKM > 0 {
			shapes[i].ReachKM = min(m.ReachKM, demand.ReachKM)
		}
	}
	slices.SortStableFunc(shapes, func(a, b Shape) int { return cmp.Or(cmp.Compare(a.Width, b.Width), cmp.Compare(b.ReachKM, a.ReachKM)) })
	efficient := shapes[:0]
	for _, shape := range shapes {
		if len(efficient) == 0 || shape.ReachKM > efficient[len(efficient)-1].ReachKM {
			efficient = append(efficient, shape)
		}
	}
	return efficient
}
