package testkit

import (
	"cmp"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/eonopt/eonopt/instances"
)

// Tiny draws instances of a problem that Exhaust can solve, over every scope,
// objective and spectrum kind, with guards, occupied blocks, reaches, parallel
// links, ties, and demands that cannot be routed.
func Tiny(problem instances.Problem) *rapid.Generator[*instances.Instance] {
	return tiny(problem, problem.Objectives())
}

func tiny(problem instances.Problem, objectives []instances.Objective) *rapid.Generator[*instances.Instance] {
	return rapid.Custom(func(t *rapid.T) *instances.Instance {
		d := drawer{t}
		in := &instances.Instance{
			Problem: problem, Name: "tiny", Network: d.network(), K: d.number(1, 3),
			Objective: pick(d, objectives...),
			Routing:   pick(d, instances.Free, instances.Candidates, instances.Fixed, instances.Listed),
			PathOrder: pick(d, instances.ByKM, instances.ByKM, instances.ByHops),
		}
		demand := map[instances.Problem]func(*instances.Instance) func() instances.Demand{
			instances.Protected: d.static, instances.Multicast: d.static, instances.RSA: d.rsa,
			instances.Malleable: d.malleable, instances.Scheduled: d.scheduled, instances.Deadline: d.deadline,
		}[problem](in)
		for range d.number(1, 4) {
			in.Demands = append(in.Demands, demand())
		}
		for range d.number(0, 3) {
			in.Occupied = append(in.Occupied, d.block(in))
		}
		if in.Routing == instances.Listed {
			d.list(in)
		}
		if err := in.Complete(); err != nil {
			t.Fatalf("drew a bad instance: %v", err)
		}
		return in
	})
}

// Check runs a property on tiny instances of every problem, and prints the
// smallest instance that fails it.
func Check(t *testing.T, property func(*rapid.T, *instances.Instance)) {
	t.Helper()
	for _, problem := range instances.Problems() {
		check(t, problem, Tiny(problem), property)
	}
}

// CheckSpectrum is Check for the objective spectrum, on the problem that has every feature.
func CheckSpectrum(t *testing.T, property func(*rapid.T, *instances.Instance)) {
	t.Helper()
	check(t, instances.RSA, tiny(instances.RSA, []instances.Objective{instances.MinSpectrum}), property)
}

func check(t *testing.T, problem instances.Problem, draw *rapid.Generator[*instances.Instance], property func(*rapid.T, *instances.Instance)) {
	t.Helper()
	t.Run(string(problem), func(t *testing.T) {
		t.Parallel()
		rapid.Check(t, func(t *rapid.T) {
			in := draw.Draw(t, "instance")
			t.Log(JSON(t, in))
			property(t, in)
		})
	})
}

// init seeds the property tests, so that a failure repeats. -rapid.seed and
// -rapid.checks on the command line override it.
func init() {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}

type drawer struct{ t *rapid.T }

// number draws evenly, where rapid would favour the ends of the range.
func (d drawer) number(low, high int) int {
	bits := 0
	for range 6 {
		if bits *= 2; rapid.Bool().Draw(d.t, "bit") {
			bits++
		}
	}
	return low + bits*(high-low+1)/64
}

func pick[V any](d drawer, values ...V) V { return values[d.number(0, len(values)-1)] }

func (d drawer) network() instances.Network {
	nodes := d.number(3, 4)
	net := instances.Network{Spectrum: pick(d, instances.PerDirection, instances.Shared), Nodes: strings.Split("ABCD"[:nodes], "")}
	for l := range pick(d, 5, 5, 5, 4, 4, 3, 2) {
		from, to := l%nodes, (l+1)%nodes // a ring, then any
		if l >= nodes {
			to = (from + d.number(1, nodes-1)) % nodes
		}
		net.Links = append(net.Links, instances.Link{ID: fmt.Sprint("l", l), From: from, To: to, KM: pick(d, 1, 1, 2, 2.5, 4)})
	}
	return net
}

func (d drawer) ends(in *instances.Instance, mostTargets int) instances.Demand {
	nodes := make([]int, len(in.Network.Nodes))
	for i := range nodes {
		j := d.number(0, i)
		nodes[i], nodes[j] = nodes[j], i
	}
	return instances.Demand{Source: nodes[0], Targets: nodes[1 : 1+min(len(nodes)-1, d.number(1, mostTargets))]}
}

func (d drawer) timed(in *instances.Instance, mostTargets, longest int) instances.Demand {
	demand := d.ends(in, mostTargets)
	demand.Start = d.number(0, 1)
	demand.End = demand.Start + d.number(1, longest)
	return demand
}

func (d drawer) static(in *instances.Instance) func() instances.Demand {
	in.Guard, in.Network.Slots = pick(d, 0, 0, 1), d.number(3, 7)
	if in.Objective == instances.MinSpectrum {
		in.Network.Slots = pick(d, 0, 0, 7)
	}
	if in.Problem == instances.Protected {
		in.Channel = pick(d, instances.SameChannel, instances.DifferentChannel)
	}
	return func() instances.Demand {
		demand := d.ends(in, pick(d, 1, 3))
		demand.Slots, demand.ReachKM = d.number(1, 2), pick(d, 0, 0, 0, 0, 0, 3.5, 5, 6)
		demand.Protected = in.Problem == instances.Protected && pick(d, false, true)
		return demand
	}
}

func (d drawer) rsa(in *instances.Instance) func() instances.Demand {
	static := d.static(in)
	in.Channel = pick(d, instances.SameChannel, instances.DifferentChannel)
	for m := range d.number(1, 3) {
		in.Modes = append(in.Modes, instances.Mode{
			Gbps: pick(d, 20.0, 40, 50), Modulation: fmt.Sprint("m", m), Width: pick(d, 1, 1, 1, 2), ReachKM: []float64{pick(d, 20.0, 20, 6), 3.5, 2}[m],
		})
	}
	return func() instances.Demand {
		demand := static()
		demand.Protected, demand.Gbps = pick(d, false, false, true), pick(d, 20, 37.5, 50)
		if pick(d, true, true, true, false) {
			demand.Slots = 0
		}
		return demand
	}
}

// list gives each demand some of the routes that it could take, at times with
// widths of their own or without the backup that it needs.
func (d drawer) list(in *instances.Instance) {
	view := *in
	view.Problem, view.Routing, view.K = instances.Protected, instances.Candidates, 4
	scope := instances.NewScope(&view)
	for i := range in.Demands {
		routes := []instances.ListedRoute{}
		candidates := scope.Routes(i)
		for _, route := range slices.Concat(candidates, candidates[:min(1, len(candidates))]) { // one may come twice
			listed := instances.ListedRoute{Route: route}
			if pick(d, true, false) {
				listed.Backup = nil
			}
			if !in.Problem.Timed() {
				listed.Slots = pick(d, 0, 0, 1, 2, 3)
			}
			if listed.Slots > 0 && in.TwoChannels(i) {
				listed.BackupSlots = d.number(0, 2)
			}
			if pick(d, true, true, false) {
				routes = slices.Insert(routes, d.number(0, len(routes)), listed)
			}
		}
		in.Demands[i].Routes = routes
	}
}

func (d drawer) malleable(in *instances.Instance) func() instances.Demand {
	in.Guard, in.Network.Slots, in.Reconfigurations = pick(d, 0, 0, 1), d.number(2, 3), d.number(0, 2)
	return func() instances.Demand {
		demand := d.timed(in, 1, 5-in.Network.Slots+in.Guard)
		demand.End, demand.Volume = min(demand.End, demand.Start+3), pick(d, 1, 2, 3, 4.5, 7)
		return demand
	}
}

func (d drawer) scheduled(in *instances.Instance) func() instances.Demand {
	in.Guard, in.Network.Slots, in.Flows = d.number(0, 1), d.number(2, 4), d.number(1, 3)
	return func() instances.Demand {
		demand := d.timed(in, 1, 2)
		demand.Slots, demand.Gbps = d.number(1, 3), pick(d, 10, 25, 40, 62.5)
		return demand
	}
}

func (d drawer) deadline(in *instances.Instance) func() instances.Demand {
	in.Network.Slots, in.SlotSeconds = d.number(2, 4), pick(d, 1, 0.5)
	for m := range d.number(1, 3) {
		in.Modes = append(in.Modes, instances.Mode{
			Gbps: pick(d, 10.0, 20, 40), Modulation: fmt.Sprint("m", m), Width: d.number(1, 3), ReachKM: pick(d, 2, 3.5, 6, 20),
		})
	}
	return func() instances.Demand {
		demand := d.timed(in, 3, 3)
		demand.Volume = pick(d, 10, 15, 20, 32.5)
		return demand
	}
}

func (d drawer) block(in *instances.Instance) instances.Block {
	slots := cmp.Or(in.Network.Slots, 4)
	b := instances.Block{Arc: instances.Arc(d.number(0, in.Network.NumArcs()-1)), First: d.number(0, slots-1)}
	b.Width = d.number(1, min(2, slots-b.First))
	if pick(d, true, true, false) {
		b.Start = d.number(0, 2)
		b.End = b.Start + d.number(1, 2)
	}
	return b
}
