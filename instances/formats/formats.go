// Package formats reads networks and demands in the formats of the field, and
// makes instances of them. docs/import.md lists the formats and the rules.
//
// A format is known by its content. Its reader copies what the file says into a
// draft, and the rules that all formats share make a network or demands of that.
// Whatever is assumed or dropped on the way is returned as notes, one for each
// kind of thing.
package formats

import (
	"cmp"
	"fmt"

	"github.com/eonopt/eonopt/instances"

	"github.com/eonopt/eonopt/internal/text"
)

// Options are the settings that files lack, or that the user overrides. A zero
// value stands for the file's or its format's, and failing that the problem's.
type Options struct {
	Problem          instances.Problem
	Objective        instances.Objective
	Name             string
	Spectrum         instances.Spectrum
	Routing          instances.Routing
	PathOrder        instances.PathOrder
	Channel          instances.ChannelPolicy
	Slots, K, Flows  int
	Guard            *int
	Reconfigurations *int
	SlotSeconds      float64

	Modulations string  // a file with the table that turns Gb/s into slots
	Scale       float64 // multiplies every rate
}

// A NoDemandsError is Import's answer to a sound network that comes without
// demands. The notes are returned with it.
type NoDemandsError struct {
	Path    string
	Network instances.Network
}

func (e *NoDemandsError) Error() string {
	return e.Path + ": it has no demands; name a file of demands as well"
}

// Network reads a network from a file in any format, or takes a built-in one by
// its name. It also returns the notes for the user.
func Network(path string) (instances.Network, []string, error) {
	d, err := loadNetwork(path)
	if err != nil {
		return instances.Network{}, nil, err
	}
	d.dropTraffic()
	d.dropOccupied()
	return d.net, d.notes.lines(), nil
}

// Matrix is like Network, but also returns the demands of the network's file, if
// it has any.
func Matrix(path string) (instances.Network, []instances.Demand, []string, error) {
	d, err := loadNetwork(path)
	if err != nil {
		return instances.Network{}, nil, nil, err
	}
	demands, err := d.demands(instances.RSA, 1)
	if err != nil {
		return instances.Network{}, nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	d.dropOccupied()
	return d.net, demands, append(d.notes.lines(), d.traffic.notes.lines()...), nil
}

// Import makes a complete instance of a network, as for Network, and a file of
// demands. If demandsPath is empty, it takes those in the network's file. It
// also returns the notes for the user.
func Import(networkPath, demandsPath string, opts Options) (*instances.Instance, []string, error) {
	if _, err := instances.ParseProblem(string(cmp.Or(opts.Problem, instances.Protected))); err != nil {
		return nil, nil, err
	}
	d, err := loadNetwork(networkPath)
	if err != nil {
		return nil, nil, err
	}
	if demandsPath != "" {
		d.dropTraffic()
		if d.traffic, err = text.ReadFile(demandsPath, d.readTraffic); err != nil {
			return nil, nil, err
		}
		d.traffic.name = stem(demandsPath)
	} else if len(d.traffic.requests) == 0 {
		return d.bare(networkPath, opts)
	}
	in, err := d.instance(cmp.Or(demandsPath, networkPath), opts)
	if err != nil {
		return nil, nil, err
	}
	return in, append(d.notes.lines(), d.traffic.notes.lines()...), nil
}

func (d *draft) dropTraffic() {
	d.notes.addN(len(d.traffic.requests), "demand", "dropped the network file's own %s")
	d.traffic = traffic{}
}

func (d *draft) dropOccupied() {
	d.notes.addN(len(d.own.Occupied), "occupied block", "dropped the network file's own %s")
}

// bare is Import's result for a network without demands.
func (d *draft) bare(path string, opts Options) (*instances.Instance, []string, error) {
	net := d.net
	net.Name, net.Slots, net.Spectrum = cmp.Or(opts.Name, net.Name), cmp.Or(opts.Slots, net.Slots), cmp.Or(opts.Spectrum, net.Spectrum)
	if err := net.Validate(); err != nil {
		return nil, nil, err
	}
	if opts != (Options{Name: opts.Name, Slots: opts.Slots, Spectrum: opts.Spectrum}) {
		d.notes.say("dropped the settings other than the name, the slots and the spectrum: a network alone has no others")
	}
	return nil, d.notes.lines(), &NoDemandsError{path, net}
}

// instance joins the network and the traffic, which came from the given file.
func (d *draft) instance(path string, opts Options) (*instances.Instance, error) {
	in, err := d.blank(opts)
	if err != nil {
		return nil, err
	}
	table, err := d.chooseModulations(in, opts.Modulations)
	if err != nil {
		return nil, err
	}
	in.Demands, err = d.demands(in.Problem, cmp.Or(opts.Scale, 1))
	if err == nil && in.Routing == instances.Listed {
		in.Demands, err = listRoutes(in.Demands)
	}
	if err == nil {
		err = table.setWidths(in, &d.traffic.notes)
	}
	if err == nil {
		dropForeign(in, &d.traffic.notes)
		err = in.Complete()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	noteIdleRoutes(in, &d.traffic.notes)
	return in, nil
}
