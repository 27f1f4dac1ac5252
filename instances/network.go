package instances

import (
	"slices"
	"strings"

	"github.com/eonopt/eonopt/internal/routing"
)

// An Arc is one direction of a link. Arc 2l runs from Links[l].From to
// Links[l].To, and arc 2l+1 back. Its methods Link and Reverse return l and the
// other arc.
type Arc = routing.Arc

// A Route has two lists of arcs: Working, a path or a tree directed away from
// the source, and Backup, which is empty unless the demand is protected.
type Route = routing.Route

// A Network is a set of nodes joined by links.
type Network struct {
	Name     string
	Spectrum Spectrum
	Slots    int // on each fibre; zero means no limit
	Nodes    []string
	Links    []Link

	// Coordinates place nodes, by name, for drawing. Any may be missing.
	Coordinates map[string]Point
}

// A Point is a longitude and a latitude in degrees, or any x and y.
type Point [2]float64

// A Link is a fibre pair between two nodes. Parallel links need an ID.
type Link struct {
	ID       string
	From, To int
	KM       float64
}

// Spectrum says whether the two arcs of a link compete for slots.
type Spectrum string

// The spectrum kinds.
const (
	PerDirection Spectrum = "per-direction"
	Shared       Spectrum = "shared"
)

// NumNodes returns the number of nodes.
func (n *Network) NumNodes() int { return len(n.Nodes) }

// NumArcs returns the number of arcs, twice that of the links.
func (n *Network) NumArcs() int { return 2 * len(n.Links) }

// Ends returns the nodes that an arc leaves and enters.
func (n *Network) Ends(a Arc) (tail, head int) {
	link := &n.Links[a.Link()]
	if a%2 == 0 {
		return link.From, link.To
	}
	return link.To, link.From
}

// KM returns the length of an arc.
func (n *Network) KM(a Arc) float64 { return n.Links[a.Link()].KM }

// NumFibres returns the number of separate sets of slots: one for each link
// under shared spectrum, and otherwise one for each arc.
func (n *Network) NumFibres() int {
	if n.Spectrum == Shared {
		return len(n.Links)
	}
	return n.NumArcs()
}

// Fibre returns the set of slots that an arc draws on.
func (n *Network) Fibre(a Arc) int {
	if n.Spectrum == Shared {
		return a.Link()
	}
	return int(a)
}

// FibreArc returns an arc that draws on the fibre.
func (n *Network) FibreArc(fibre int) Arc {
	if n.Spectrum == Shared {
		return Arc(2 * fibre)
	}
	return Arc(fibre)
}

// Fibres returns the distinct fibres of the arcs in ascending order.
func (n *Network) Fibres(arcs []Arc) []int {
	fibres := make([]int, len(arcs))
	for i, a := range arcs {
		fibres[i] = n.Fibre(a)
	}
	slices.Sort(fibres)
	return slices.Compact(fibres)
}

// ArcName shows an arc as "A>B", followed by its link's ID if it has one.
func (n *Network) ArcName(a Arc) string { return n.name(a, ">") }

// RouteName shows arcs as chains, such as "A>B>C B>D".
func (n *Network) RouteName(arcs []Arc) string {
	var b strings.Builder
	last := -1
	for _, a := range arcs {
		tail, head := n.Ends(a)
		name := " " + n.ArcName(a)
		if tail == last {
			name = name[1+len(n.Nodes[tail]):]
		}
		b.WriteString(name)
		last = head
	}
	return strings.TrimPrefix(b.String(), " ")
}

// LinkName shows a link as "A-B", followed by its ID if it has one.
func (n *Network) LinkName(link int) string { return n.name(Arc(2*link), "-") }

// FibreName shows a fibre as its link or its arc.
func (n *Network) FibreName(fibre int) string {
	if n.Spectrum == Shared {
		return n.LinkName(fibre)
	}
	return n.ArcName(Arc(fibre))
}

func (n *Network) name(a Arc, between string) string {
	tail, head := n.Ends(a)
	name := n.Nodes[tail] + between + n.Nodes[head]
	if id := n.Links[a.Link()].ID; id != "" {
		name += "(" + id + ")"
	}
	return name
}
