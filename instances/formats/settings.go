package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/instances"
)

// defaultSlots is the C band in slots of 12.5 GHz.
const defaultSlots = 320

// rules are the settings under which a benchmark's known optima hold.
type rules struct {
	summary   string
	problem   instances.Problem
	objective instances.Objective
	spectrum  instances.Spectrum
	slots     int
}

// blank returns the instance without its demands. The options come first, then
// the files and their formats' rules, then the defaults.
func (d *draft) blank(opts Options) (*instances.Instance, error) {
	in := d.inherited(opts.Problem)
	in.Name = cmp.Or(opts.Name, d.instanceName())
	in.Objective, in.Routing, in.K = cmp.Or(opts.Objective, in.Objective), cmp.Or(opts.Routing, in.Routing), cmp.Or(opts.K, in.K)
	in.Channel, in.Flows, in.SlotSeconds = cmp.Or(opts.Channel, in.Channel), cmp.Or(opts.Flows, in.Flows), cmp.Or(opts.SlotSeconds, in.SlotSeconds)
	in.PathOrder = cmp.Or(opts.PathOrder, in.PathOrder)
	in.Guard = *cmp.Or(opts.Guard, &in.Guard)
	in.Reconfigurations = *cmp.Or(opts.Reconfigurations, &in.Reconfigurations)
	in.Network.Spectrum, in.Network.Slots = cmp.Or(opts.Spectrum, in.Network.Spectrum), cmp.Or(opts.Slots, in.Network.Slots)

	if in.Problem == instances.Malleable && opts.Reconfigurations == nil && d.own.Problem != in.Problem {
		return nil, errors.New("the malleable problem needs --reconfigurations, the most that a demand may have")
	}
	if in.Problem == instances.Deadline && in.SlotSeconds == 0 {
		in.SlotSeconds = 1
		d.notes.say("assumed time slots of 1 second; set --slot-seconds")
	}
	if objective := cmp.Or(in.Objective, in.Problem.Objectives()[0]); in.Network.Slots == 0 && objective != instances.MinSpectrum {
		in.Network.Slots = defaultSlots
		d.notes.say(fmt.Sprintf("assumed %d slots on each fibre, as the objective %s needs a limit; set --slots", defaultSlots, objective))
	}
	return in, nil
}

// inherited returns the settings that the files give for a problem, or for
// their own problem if it is empty.
func (d *draft) inherited(problem instances.Problem) *instances.Instance {
	r := cmp.Or(d.traffic.rules, d.rules)
	problem = cmp.Or(problem, r.problem, d.own.Problem, instances.Protected)
	in := &instances.Instance{Problem: problem, PathOrder: d.own.PathOrder, Network: d.net, Occupied: d.own.Occupied}
	if problem == d.own.Problem {
		*in = d.own
	} else if d.own.Problem != "" {
		d.notes.say(fmt.Sprintf("dropped the file's settings for the %s problem", d.own.Problem))
	}
	if r.summary == "" {
		return in
	}
	d.notes.say("applied the rules of " + r.summary + ", except where an option says otherwise")
	in.Routing, in.Network.Spectrum, in.Network.Slots = instances.Free, r.spectrum, cmp.Or(r.slots, in.Network.Slots)
	if slices.Contains(problem.Objectives(), r.objective) {
		in.Objective = r.objective
	}
	return in
}

// instanceName joins the names of the network and the demands, unless the
// second already holds the first.
func (d *draft) instanceName() string {
	if d.traffic.name == "" {
		return cmp.Or(d.own.Name, d.net.Name)
	}
	if strings.Contains(d.traffic.name, d.net.Name) {
		return d.traffic.name
	}
	return d.net.Name + "-" + d.traffic.name
}
