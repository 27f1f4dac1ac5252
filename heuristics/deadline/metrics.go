package deadline

import "github.com/eonopt/eonopt/instances"

// Metrics returns the paper's measures of a valid plan: "volume_blocking", the
// share of the volume that is not delivered, and "u_star" of equation 3, the
// summed squared deviation of the fibres' utilisations between the first
// arrival and the last deadline.
func Metrics(in *instances.Instance, plan []instances.Allocation) map[string]float64 {
	start, end, offered, blocked := instances.Forever, 0, 0.0, 0.0
	for d, own := range in.ByDemand(plan) {
		demand := &in.Demands[d]
		start, end, offered = min(start, demand.Start), max(end, demand.End), offered+demand.Volume
		if len(own) == 0 {
			blocked += demand.Volume
		}
	}
	utilisation, mean := make([]float64, in.Network.NumFibres()), 0.0
	for _, a := range plan {
		share := float64(a.Width*(a.End-a.Start)) / float64(in.Band()*(end-start))
		for _, arc := range a.Arcs {
			utilisation[in.Network.Fibre(arc)] += share
			mean += share / float64(len(utilisation))
		}
	}
	deviation := 0.0
	for _, u := range utilisation {
		deviation += (mean - u) * (mean - u)
	}
	return map[string]float64{"volume_blocking": blocked / offered, "u_star": deviation}
}
