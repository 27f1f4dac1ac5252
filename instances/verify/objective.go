package verify

import "github.com/eonopt/eonopt/instances"

// objective scores a valid plan.
func objective(in *instances.Instance, byDemand [][]instances.Allocation) float64 {
	total := 0.0
	for d, own := range byDemand {
		if len(own) == 0 {
			continue
		}
		switch demand := &in.Demands[d]; in.Objective {
		case instances.MinSpectrum:
			for _, a := range own {
				total = max(total, float64(a.First+a.Width))
			}
		case instances.MinHops:
			total += float64(len(arcsOf(own)))
		case instances.MinLength:
			for _, a := range arcsOf(own) {
				total += in.Network.KM(a)
			}
		case instances.MinSlots:
			total += float64(slotsOf(in, own))
		case instances.MaxAccepted:
			total++
		case instances.MaxBandwidth:
			total += demand.Gbps
		case instances.MaxVolume:
			total += demand.Volume
		case instances.MaxTransferred:
			moved := 0
			for _, a := range own {
				moved += (a.Width - in.Guard) * (a.End - a.Start)
			}
			total += min(1, float64(moved)/demand.Volume)
		}
	}
	if in.Objective == instances.MaxTransferred {
		total /= float64(len(byDemand))
	}
	return total
}

func arcsOf(own []instances.Allocation) []instances.Arc {
	var arcs []instances.Arc
	for _, a := range own {
		arcs = distinct(arcs, a.Arcs)
	}
	return arcs
}

// slotsOf counts a fibre once where working and backup meet, as they then share a channel.
func slotsOf(in *instances.Instance, own []instances.Allocation) int {
	widths := map[[2]int]int{} // by fibre and first slot
	for _, a := range own {
		for _, arc := range a.Arcs {
			widths[[2]int{in.Network.Fibre(arc), a.First}] = a.Width
		}
	}
	slots := 0
	for _, width := range widths {
		slots += width
	}
	return slots
}
