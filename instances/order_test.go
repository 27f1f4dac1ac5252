package instances_test

import (
	"cmp"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
)

// A walk is a simple path with all that decides its place in the order.
type walk struct {
	nodes []int
	arcs  []instances.Arc
	km    float64
}

// walks returns every simple path that continues one to the target.
func walks(net *instances.Network, w walk, target int) (all []walk) {
	at := w.nodes[len(w.nodes)-1]
	if at == target {
		return []walk{w}
	}
	for a := range instances.Arc(net.NumArcs()) {
		if tail, head := net.Ends(a); tail == at && !slices.Contains(w.nodes, head) {
			longer := walk{append(slices.Clone(w.nodes), head), append(slices.Clone(w.arcs), a), w.km + net.KM(a)}
			all = append(all, walks(net, longer, target)...)
		}
	}
	return all
}

// tiedNetwork returns a ring with chords, whose few lengths make many ties.
func tiedNetwork(chance *rand.Rand) instances.Network {
	net := instances.Network{Nodes: strings.Split("ABCDEF", "")}
	for from := range net.Nodes {
		for to := range from {
			if to == from-1 || from-to == len(net.Nodes)-1 || chance.IntN(2) == 0 {
				net.Links = append(net.Links, instances.Link{From: from, To: to, KM: float64(1 + chance.IntN(3))})
			}
		}
	}
	return net
}

func TestCandidatesFollowThePathOrder(t *testing.T) {
	chance := rand.New(rand.NewPCG(1, 0))
	for range 100 {
		net, ends := tiedNetwork(chance), chance.Perm(6)
		for _, order := range []instances.PathOrder{instances.ByKM, instances.ByHops} {
			in := &instances.Instance{
				Problem: instances.RSA, PathOrder: order, K: 8, Network: net,
				Demands: []instances.Demand{{Source: ends[0], Targets: ends[1:2], Slots: 1}},
			}
			if err := in.Complete(); err != nil {
				t.Fatal(err)
			}
			all := walks(&net, walk{nodes: ends[:1]}, ends[1])
			slices.SortFunc(all, func(a, b walk) int {
				km, hops, nodes := cmp.Compare(a.km, b.km), cmp.Compare(len(a.arcs), len(b.arcs)), slices.Compare(a.nodes, b.nodes)
				if order == instances.ByHops {
					return cmp.Or(hops, km, nodes)
				}
				return cmp.Or(km, hops, nodes)
			})
			var want []instances.Route
			for _, w := range all[:min(len(all), in.K)] {
				want = append(want, instances.Route{Working: w.arcs})
			}
			first, _ := instances.NewScope(in).Default(0)
			if got := instances.NewScope(in).Routes(0); !reflect.DeepEqual(got, want) || !first.Equal(want[0]) {
				t.Fatalf("by %s on %v: got %v with the default %v, want %v", order, net.Links, got, first, want)
			}
		}
	}
}
