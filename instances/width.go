package instances

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/eonopt/eonopt/internal/routing"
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

// widthIn returns the width of an adaptive demand in a mode, guard included.
func (in *Instance) widthIn(d int, m Mode) int {
	// The allowance keeps a quotient like 1.1/0.1 from rounding up to 12.
	carriers := max(1, math.Ceil(in.Demands[d].Gbps/m.Gbps-1e-9))
	return int(min(carriers*float64(m.Width), Forever)) + in.Guard
}

// Modulation names the mode that gives an rsa allocation its width, and of several
// the one that reaches furthest. It returns "" if no mode sets the width.
func (in *Instance) Modulation(a Allocation) string {
	if !in.adaptive(a.Demand) || in.widthIsStated(a) {
		return ""
	}
	name, reach := "", 0.0
	for i, m := range in.Modes {
		if in.widthIn(a.Demand, m) == a.Width && m.ReachKM > reach {
			name, reach = cmp.Or(m.Modulation, fmt.Sprint("mode ", i+1)), m.ReachKM
		}
	}
	return name
}

// widthIsStated reports whether an allocation has the width that a listed route states.
func (in *Instance) widthIsStated(a Allocation) bool {
	return in.Routing == Listed && slices.ContainsFunc(in.Demands[a.Demand].Routes, func(r ListedRoute) bool {
		arcs, slots := r.Working, r.Slots
		if a.Backup {
			arcs, slots = r.Backup, cmp.Or(r.BackupSlots, r.Slots)
		}
		return slots > 0 && slots+in.Guard == a.Width && routing.SameArcs(arcs, a.Arcs)
	})
}

// modulations returns the shapes that the modes give an adaptive demand: each is
// wider than the one before, and reaches further.
func (in *Instance) modulations(d int) []Shape {
	demand := &in.Demands[d]
	shapes := make([]Shape, len(in.Modes))
	for i, m := range in.Modes {
		shapes[i] = Shape{Width: in.widthIn(d, m), ReachKM: m.ReachKM, Mode: i}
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
