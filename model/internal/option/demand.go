package option

import "github.com/eonopt/eonopt/instances"

// hugeVolume is the volume from which a share is too small for a solver to see.
const hugeVolume = 10_000

// CountedVolume returns the volume of a malleable demand of which a model takes
// shares. What is moved is whole, so a volume below 1 counts as 1. A huge one
// counts as what its window can hold, and the objective makes up the difference.
func CountedVolume(in *instances.Instance, d int) float64 {
	demand := &in.Demands[d]
	window := float64(demand.End-demand.Start) * float64(in.Band())
	return min(max(1, demand.Volume), max(hugeVolume, window))
}

// MostFlows returns the number of flows that a scheduled demand can be split into.
func MostFlows(in *instances.Instance, d int) int { return min(in.Flows, in.Demands[d].Slots) }
