package testkit

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/eonopt/eonopt/instances"
)

// Extreme returns a tiny instance with its times, lengths, worths or widths taken
// to near their limits, and the factor by which that multiplies its optimum.
func Extreme(t *rapid.T, tiny *instances.Instance) (*instances.Instance, float64) {
	d, in := drawer{t}, *tiny
	in.Demands, in.Modes, in.Occupied = slices.Clone(in.Demands), slices.Clone(in.Modes), slices.Clone(in.Occupied)
	for i := range in.Demands {
		in.Demands[i].Routes = slices.Clone(in.Demands[i].Routes)
	}
	in.Network.Links = slices.Clone(in.Network.Links)
	delay(&in, pick(d, 0, 100_000, 999_999_990))
	factor := lengthen(&in, pick(d, 1.0, 0.002, 25_000)) * enrich(&in, pick(d, 1, 0x1p-30, 0x1p-20, 1e5, 1e10))
	if in.Problem != instances.Malleable && in.Problem != instances.Scheduled { // their demands choose their own widths
		factor *= widen(&in, pick(d, 1, 1000, 140_000))
	}
	if err := in.Complete(); err != nil {
		t.Fatalf("drew a bad instance: %v", err)
	}
	return &in, factor
}

func delay(in *instances.Instance, by int) {
	if !in.Problem.Timed() {
		return
	}
	for i := range in.Demands {
		in.Demands[i].Start += by
		in.Demands[i].End += by
	}
	for i, b := range in.Occupied {
		if b.End > 0 {
			in.Occupied[i].Start += by
			in.Occupied[i].End += by
		}
	}
}

// lengthen also makes every reach that covers all paths the longest there is.
func lengthen(in *instances.Instance, factor float64) float64 {
	const longestPath, longestReach = 12, 1e12
	for i := range in.Network.Links {
		in.Network.Links[i].KM *= factor
	}
	for i := range in.Demands {
		in.Demands[i].ReachKM *= factor
	}
	for i, m := range in.Modes {
		in.Modes[i].ReachKM *= factor
		if m.ReachKM >= longestPath {
			in.Modes[i].ReachKM = longestReach
		}
	}
	if in.Objective == instances.MinLength {
		return factor
	}
	return 1
}

// enrich scales the worths, and with them the rates that set widths and durations.
func enrich(in *instances.Instance, factor float64) float64 {
	if in.Objective != instances.MaxBandwidth && in.Objective != instances.MaxVolume {
		return 1
	}
	for i := range in.Demands {
		in.Demands[i].Gbps *= factor
		in.Demands[i].Volume *= factor
	}
	for i := range in.Modes {
		in.Modes[i].Gbps *= factor
	}
	return factor
}

func widen(in *instances.Instance, factor int) float64 {
	in.Guard *= factor
	in.Network.Slots *= factor
	for i := range in.Demands {
		in.Demands[i].Slots *= factor
		for r := range in.Demands[i].Routes {
			in.Demands[i].Routes[r].Slots *= factor
			in.Demands[i].Routes[r].BackupSlots *= factor
		}
	}
	for i := range in.Modes {
		in.Modes[i].Width *= factor
	}
	for i := range in.Occupied {
		in.Occupied[i].First *= factor
		in.Occupied[i].Width *= factor
	}
	if in.Objective == instances.MinSpectrum || in.Objective == instances.MinSlots {
		return float64(factor)
	}
	return 1
}
