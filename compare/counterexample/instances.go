package counterexample

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/generate"
	"github.com/eonopt/eonopt/internal/domain/listed"
)

// A miniature scales a problem's traffic down to a crowded band of a few slots.
type miniature struct {
	traffic string
	kinds   []Kind  // that the problem has
	km      float64 // a link is one to four times as long
}

var miniatures = map[instances.Problem]miniature{
	instances.Protected: {"demands=9 scenario=2", allKinds, 100},
	instances.Multicast: {"demands=7 slots=5 targets=1-3 width=1-3", []Kind{Unicast, Multicast}, 100},
	instances.Malleable: {"demands=3 slots=4 volume=3-12", []Kind{Unicast}, 100},
	instances.Scheduled: {"demands=6 slots=12 hours=4 flows=2", []Kind{Unicast}, 100},
	instances.Deadline:  {"demands=6 slots=8 slot-seconds=10 window=20-50 rate=0.4 volume=1000-6000 targets=1-3", []Kind{Unicast, Multicast}, 100},
	// Its paths, of 400 to 8,000 km, span the reaches of the default modes.
	instances.RSA: {"demands=7 gbps=50,100,150,200", allKinds, 400},
}

// draw returns an instance on a ring of four to six nodes with a chord.
func (h Hunt) draw(chance *rand.Rand) (*instances.Instance, error) {
	in, err := h.drawMiniature(chance)
	if err != nil {
		return nil, err
	}
	for d := range in.Demands {
		if h.Problem == instances.Protected {
			in.Demands[d].Slots = 1 + chance.IntN(5)
		}
		if len(h.Kinds) > 0 {
			recast(&in.Demands[d], h.Kinds[chance.IntN(len(h.Kinds))], in.Network.NumNodes(), chance)
		}
	}
	if h.Problem == instances.Deadline {
		in.Modes = slices.DeleteFunc(in.Modes, func(m instances.Mode) bool { return int(m.Gbps)%100 != 0 || m.Width > in.Band() })
	}
	if h.Routing == instances.Listed {
		listed.Candidates(in)
	}
	return in, in.Complete()
}

func (h Hunt) drawMiniature(chance *rand.Rand) (*instances.Instance, error) {
	traffic, err := generate.For(h.Problem)
	if err != nil {
		return nil, err
	}
	m, nodes := miniatures[h.Problem], 4+chance.IntN(3)
	net := instances.Network{Nodes: strings.Split("ABCDEF"[:nodes], "")}
	settings := generate.Settings{Name: "counterexample", Network: &net, Routing: h.Routing, Seed: chance.Uint64()}
	if h.Routing == instances.Listed {
		settings.Routing = instances.Candidates // until the demands have their kinds
	}
	for setting := range strings.FieldsSeq(m.traffic) {
		name, value, _ := strings.Cut(setting, "=")
		if err := settings.Set(traffic, name, value); err != nil {
			return nil, err
		}
	}
	for from := range nodes {
		net.Links = append(net.Links, instances.Link{From: from, To: (from + 1) % nodes, KM: m.km * float64(1+chance.IntN(4))})
	}
	net.Links = append(net.Links, instances.Link{From: 0, To: 2 + chance.IntN(nodes-3), KM: 3 * m.km})
	in, _, err := generate.Generate(traffic, settings)
	return in, err
}
