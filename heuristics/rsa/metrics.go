package rsa

import "github.com/eonopt/eonopt/instances"

// Metrics returns the usual measures of a valid plan: "spectrum_usage", the
// highest slot used plus one; "slots_used", summed over the fibres;
// "blocking_ratio", the share of the demands that is blocked; and, if every
// demand has a rate, "bandwidth_blocking", the share of the Gb/s.
func Metrics(in *instances.Instance, plan []instances.Allocation) map[string]float64 {
	var slots, blocked, offeredGbps, blockedGbps float64
	rated := true
	for d, own := range in.ByDemand(plan) {
		gbps := in.Demands[d].Gbps
		offeredGbps, rated = offeredGbps+gbps, rated && gbps > 0
		if len(own) == 0 {
			blocked, blockedGbps = blocked+1, blockedGbps+gbps
		}
		widths := map[int]int{} // by fibre, which working and backup may share
		for _, a := range own {
			for _, arc := range a.Arcs {
				widths[in.Network.Fibre(arc)] = a.Width
			}
		}
		for _, width := range widths {
			slots += float64(width)
		}
	}
	metrics := map[string]float64{"spectrum_usage": float64(top(plan)), "slots_used": slots, "blocking_ratio": blocked / float64(len(in.Demands))}
	if rated {
		metrics["bandwidth_blocking"] = blockedGbps / offeredGbps
	}
	return metrics
}
