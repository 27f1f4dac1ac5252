package scheduled

import (
	"cmp"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/arith"
)

// transponderSlots is C_f: the paper's 400 Gb/s, at 25 Gb/s to a slot.
const transponderSlots = 16

// transponders describes the equipment at the nodes, which never runs out.
type transponders struct {
	parts  int  // sub-transponders in each; 1 for a plain one
	reused bool // by flows that are disjoint in time
}

// count returns "transponders", the number needed at the ends of the flows,
// and "transponder_use", the share of their capacity that payload fills when
// each node is at its busiest. A flow takes as many sub-transponders as its
// payload needs.
func (t transponders) count(in *instances.Instance, plan []instances.Allocation) map[string]float64 {
	type change struct{ time, parts, payload int }
	changes := make([][]change, len(in.Network.Nodes))
	for _, a := range plan {
		demand, payload := &in.Demands[a.Demand], a.Width-in.Guard
		parts := arith.CeilDiv(payload, transponderSlots/t.parts)
		for _, node := range []int{demand.Source, demand.Targets[0]} {
			changes[node] = append(changes[node], change{a.Start, parts, payload})
			if t.reused {
				changes[node] = append(changes[node], change{a.End, -parts, -payload})
			}
		}
	}
	count, carried := 0, 0
	for _, atNode := range changes {
		slices.SortFunc(atNode, func(a, b change) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.parts, b.parts)) })
		var now, peak change
		for _, c := range atNode {
			now.parts, now.payload = now.parts+c.parts, now.payload+c.payload
			peak.parts, peak.payload = max(peak.parts, now.parts), max(peak.payload, now.payload)
		}
		count += arith.CeilDiv(peak.parts, t.parts)
		carried += peak.payload
	}
	return map[string]float64{
		"transponders":    float64(count),
		"transponder_use": float64(carried) / float64(max(1, count)*transponderSlots),
	}
}
