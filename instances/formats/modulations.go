package formats

import (
	"math"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/generate"
)

// modulations are the carriers that a rate can be sent on.
type modulations struct {
	source string // for the note
	modes  []instances.Mode
}

// defaultModulations carry one more bit a symbol for each halving of the reach,
// on slots of 12.5 GHz.
var defaultModulations = modulations{
	"the default table (12.5, 25, 37.5 or 50 Gb/s a slot up to 9600, 4800, 2400 or 1200 km), each with its reach; see --modulations",
	[]instances.Mode{
		{Modulation: "BPSK", Gbps: 12.5, Width: 1, ReachKM: 9600},
		{Modulation: "QPSK", Gbps: 25, Width: 1, ReachKM: 4800},
		{Modulation: "8QAM", Gbps: 37.5, Width: 1, ReachKM: 2400},
		{Modulation: "16QAM", Gbps: 50, Width: 1, ReachKM: 1200},
	},
}

// scheduledModulations are equation 1 of Vyas and Prakash, whose problem has no reach.
var scheduledModulations = modulations{
	"the scheduled paper's rule, 25 Gb/s a slot at any distance; see --modulations",
	[]instances.Mode{{Modulation: "QPSK", Gbps: 25, Width: 1, ReachKM: math.Inf(1)}},
}

// chooseModulations returns the table in a file, or without one the problem's
// default. A deadline instance takes it as its modes.
func chooseModulations(in *instances.Instance, path string, n *notes) (m modulations, err error) {
	if in.Problem == instances.Deadline && in.Modes == nil {
		in.Modes = generate.Modes()
		n.addN(len(in.Modes), "mode", "assumed the deadline paper's %s, on slots of 6.25 GHz; see --modulations")
	}
	if in.Problem == instances.Scheduled {
		return scheduledModulations, nil
	}
	return defaultModulations, nil
}
