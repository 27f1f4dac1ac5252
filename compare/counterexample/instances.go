package counterexample

import (
	"iter"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/generate"
)

// miniatures scale each paper's traffic down to a crowded band of a few slots.
var miniatures = map[instances.Problem]string{
	instances.Protected: "demands=9 scenario=2",
	instances.Multicast: "demands=7 slots=5 targets=1-3 width=1-3",
	instances.Malleable: "demands=3 slots=4 volume=3-12",
	instances.Scheduled: "demands=6 slots=12 hours=4 flows=2",
	instances.Deadline:  "demands=6 slots=8 slot-seconds=10 window=20-50 rate=0.4 volume=1000-6000 targets=1-3",
}

// draw returns an instance on a ring of four to six nodes with a chord.
func draw(problem instances.Problem, routing instances.Routing, chance *rand.Rand) (*instances.Instance, error) {
	traffic, err := generate.For(problem)
	if err != nil {
		return nil, err
	}
	nodes := 4 + chance.IntN(3)
	net := instances.Network{Nodes: strings.Split("ABCDEF"[:nodes], "")}
	settings := generate.Settings{Name: "counterexample", Network: &net, Routing: routing, Seed: chance.Uint64()}
	for setting := range strings.FieldsSeq(miniatures[problem]) {
		name, value, _ := strings.Cut(setting, "=")
		if err := settings.Set(traffic, name, value); err != nil {
			return nil, err
		}
	}
	for from := range nodes {
		net.Links = append(net.Links, instances.Link{From: from, To: (from + 1) % nodes, KM: float64(100 * (1 + chance.IntN(4)))})
	}
	net.Links = append(net.Links, instances.Link{From: 0, To: 2 + chance.IntN(nodes-3), KM: 300})
	in, _, err := generate.Generate(traffic, settings)
	if err != nil {
		return nil, err
	}
	for d := 0; d < len(in.Demands) && problem == instances.Protected; d++ {
		in.Demands[d].Slots = 1 + chance.IntN(5)
	}
	in.Modes = slices.DeleteFunc(in.Modes, func(m instances.Mode) bool { return int(m.Gbps)%100 != 0 || m.Width > in.Band() })
	return in, nil
}

// An edit makes an instance simpler at position i, if it can.
type edit func(in *instances.Instance, i int) bool

var edits = []edit{
	func(in *instances.Instance, i int) bool { return remove(&in.Demands, i) },
	func(in *instances.Instance, i int) bool { // many at once, since each try takes a proof
		return len(in.Occupied) > 8*(i+1) && removeRange(&in.Occupied, 8*i, 8*(i+1))
	},
	func(in *instances.Instance, i int) bool { return remove(&in.Occupied, i) },
	onDemand(func(d *instances.Demand) bool {
		was := d.Protected
		d.Protected, d.Route.Backup = false, nil
		return was
	}),
	onDemand(func(d *instances.Demand) bool {
		d.Route, d.Targets = instances.Route{}, d.Targets[1:]
		return true
	}),
	onDemand(func(d *instances.Demand) bool {
		d.Slots--
		return d.Slots > 0 && d.Gbps == 0 // a rate goes with its width
	}),
}

func onDemand(change func(*instances.Demand) bool) edit {
	return func(in *instances.Instance, i int) bool { return i < len(in.Demands) && change(&in.Demands[i]) }
}

func remove[T any](list *[]T, i int) bool { return removeRange(list, i, i+1) }

func removeRange[T any](list *[]T, from, to int) bool {
	if from >= to || to > len(*list) {
		return false
	}
	*list = slices.Concat((*list)[:from], (*list)[to:])
	return true
}

// simpler yields the valid instances that are one edit simpler.
func simpler(in *instances.Instance) iter.Seq[*instances.Instance] {
	return func(yield func(*instances.Instance) bool) {
		for _, change := range edits {
			for i := range max(len(in.Demands), len(in.Occupied)) {
				next := *in
				next.Demands, next.FlowBlocking = slices.Clone(in.Demands), nil
				if change(&next, i) && next.Complete() == nil && !yield(&next) {
					return
				}
			}
		}
	}
}
