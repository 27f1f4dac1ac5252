package instances

import (
	"cmp"
	"math"
	"slices"
)

// A Mode is a rate and modulation that a demand may use. An rsa demand takes as
// many carriers of it, side by side, as its rate needs.
type Mode struct {
	Gbps       float64
	Modulation string
	Width      int // deadline: guard included; rsa: of one carrier, without guard
	ReachKM    float64
}

// DefaultModes returns the modes of an rsa instance that has none. They carry
// one more bit a symbol for each halving of the reach, on slots of 12.5 GHz.
func DefaultModes() []Mode {
	return []Mode{
		{Modulation: "BPSK", Gbps: 12.5, Width: 1, ReachKM: 9600},
		{Modulation: "QPSK", Gbps: 25, Width: 1, ReachKM: 4800},
		{Modulation: "8QAM", Gbps: 37.5, Width: 1, ReachKM: 2400},
		{Modulation: "16QAM", Gbps: 50, Width: 1, ReachKM: 1200},
	}
}

// Duration returns the time slots that deadline demand d takes in a mode.
func (in *Instance) Duration(d int, m Mode) int {
	// The allowance keeps a quotient like 1.1/0.1 from rounding up to 12.
	slots := in.Demands[d].Volume / (m.Gbps * in.SlotSeconds)
	return int(min(max(1, math.Ceil(slots-1e-9)), Forever))
}

// ModesInTime returns the modes in which demand d can meet its deadline.
func (in *Instance) ModesInTime(d int) []int {
	var modes []int
	for i, m := range in.Modes {
		if in.Duration(d, m) <= in.Demands[d].End-in.Demands[d].Start {
			modes = append(modes, i)
		}
	}
	return modes
}

// EfficientModes returns ModesInTime, longest reach first, less those for which
// another mode is no wider, no slower and reaches as far. Some optimal plan uses
// only these.
func (in *Instance) EfficientModes(d int) []int {
	modes, duration := in.ModesInTime(d), make([]int, len(in.Modes))
	for _, i := range modes {
		duration[i] = in.Duration(d, in.Modes[i])
	}
	slices.SortStableFunc(modes, func(i, j int) int {
		a, b := in.Modes[i], in.Modes[j]
		return cmp.Or(cmp.Compare(b.ReachKM, a.ReachKM), cmp.Compare(a.Width, b.Width), cmp.Compare(duration[i], duration[j]))
	})
	var efficient []int
	for _, i := range modes {
		if !slices.ContainsFunc(efficient, func(j int) bool { return in.Modes[j].Width <= in.Modes[i].Width && duration[j] <= duration[i] }) {
			efficient = append(efficient, i)
		}
	}
	return efficient
}
