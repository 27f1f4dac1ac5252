package multicast

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
)

// Metrics returns the paper's measures of a valid plan (section 3.4):
// "blocking_ratio", and "fr", the number of fibres whose widest free block
// holds at least half of their free slots. A higher FR is less fragmented.
func Metrics(in *instances.Instance, plan []instances.Allocation) map[string]float64 {
	metrics := map[string]float64{"blocking_ratio": float64(len(in.Demands)-len(plan)) / float64(len(in.Demands))}
	if in.Network.Slots == 0 {
		return metrics // an endless band is never fragmented
	}
	grid := spectrum.Occupied(in)
	for _, a := range plan {
		grid.Take(a.Arcs, a.First, a.Width)
	}
	fr := 0.0
	for fibre := range in.Network.NumFibres() {
		a := in.Network.FibreArc(fibre)
		if _, widest := grid.Used(a).WidestGap(grid.Band()); 2*widest >= grid.Band()-grid.Load(a) {
			fr++
		}
	}
	metrics["fr"] = fr
	return metrics
}
