// Package routing finds paths, trees and backups in a fibre network.
//
// Every result is reproducible. Paths are ordered by length to the metre, then
// by fewer arcs, then by earlier nodes hop by hop, then by earlier links. In a
// view from HopsFirst, fewer arcs come before length.
package routing

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// An Arc is one direction of a link: link l has the arcs 2l and 2l+1.
type Arc int

const noArc Arc = -1

// Link returns the index of the arc's link.
func (a Arc) Link() int { return int(a >> 1) }

// Reverse returns the other arc of the same link.
func (a Arc) Reverse() Arc { return a ^ 1 }

// A Route is a working path or tree and, for a protected demand, the backup
// arcs that keep its targets connected when a link fails.
type Route struct {
	Working, Backup []Arc
}

// Arcs returns the route's distinct arcs in ascending order.
func (r Route) Arcs() []Arc {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(r.Working, r.Backup))))
}

// Equal reports whether two routes have the same arcs in the same roles.
func (r Route) Equal(other Route) bool {
	return SameArcs(r.Working, other.Working) && SameArcs(r.Backup, other.Backup)
}

// SameArcs reports whether two lists, each free of repeats, hold the same arcs.
func SameArcs(a, b []Arc) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(arc Arc) bool { return !slices.Contains(b, arc) })
}

// A Request says what a route must connect.
type Request struct {
	Source    int
	Targets   []int
	Protected bool
	Reach     int64 // in metres; see Reach
}

// Unlimited is the reach of a request that has none.
const Unlimited = math.MaxInt64 / 4

// Metres converts km to the whole metres in which lengths are compared.
func Metres(km float64) int64 { return int64(math.Round(min(km, 1e12) * 1000)) }

// Reach converts a reach in km, where zero means none, to metres.
func Reach(km float64) int64 {
	if km == 0 {
		return Unlimited
	}
	return Metres(km)
}

// A Topology is the part of a network that routing needs.
type Topology interface {
	NumNodes() int
	NumArcs() int
	Ends(Arc) (tail, head int)
	KM(Arc) float64
}

// A Graph is an immutable, indexed view of a topology.
type Graph struct {
	tail, head []int
	metres     []int64
	out        [][]Arc // by tail, ordered by head and then by link

	hopsFirst bool
	done      <-chan struct{} // see Until
}

// New indexes a topology.
func New(t Topology) *Graph {
	g := &Graph{out: make([][]Arc, t.NumNodes())}
	for a := range Arc(t.NumArcs()) {
		tail, head := t.Ends(a)
		g.tail, g.head = append(g.tail, tail), append(g.head, head)
		g.metres = append(g.metres, Metres(t.KM(a)))
		g.out[tail] = append(g.out[tail], a)
	}
	for _, arcs := range g.out {
		slices.SortStableFunc(arcs, func(a, b Arc) int { return cmp.Compare(g.head[a], g.head[b]) })
	}
	return g
}

// Until returns a view of the graph in which every search fails once the
// context has ended, so that whatever is built on searches ends soon after.
// The caller must then not take "no route" for an answer.
func (g *Graph) Until(ctx context.Context) *Graph {
	view := *g
	view.done = ctx.Done()
	return &view
}

// HopsFirst returns a view of the graph in which the shorter of two paths is
// the one with fewer arcs.
func (g *Graph) HopsFirst() *Graph {
	view := *g
	view.hopsFirst = true
	return &view
}

func (g *Graph) stopped() bool {
	select {
	case <-g.done:
		return true
	default:
		return false
	}
}

// Equal reports whether two graphs have the same arcs with the same lengths, and
// order paths alike.
func (g *Graph) Equal(other *Graph) bool {
	return g.hopsFirst == other.hopsFirst && len(g.out) == len(other.out) && slices.Equal(g.head, other.head) && slices.Equal(g.metres, other.metres)
}

// Longest returns a length in metres that no simple path exceeds.
func (g *Graph) Longest() (metres int64) {
	for _, arcs := range g.out {
		var longest int64
		for _, a := range arcs {
			longest = max(longest, g.metres[a])
		}
		metres += longest
	}
	return metres
}

// NumNodes returns the number of nodes.
func (g *Graph) NumNodes() int { return len(g.out) }

// NumArcs returns the number of arcs, twice that of the links.
func (g *Graph) NumArcs() int { return len(g.head) }

// Tail returns the node that an arc leaves.
func (g *Graph) Tail(a Arc) int { return g.tail[a] }

// Head returns the node that an arc enters.
func (g *Graph) Head(a Arc) int { return g.head[a] }

// Out returns the arcs that leave a node. Their reverses enter it.
func (g *Graph) Out(node int) []Arc { return g.out[node] }

// Length returns the summed length of the arcs in metres.
func (g *Graph) Length(arcs ...Arc) int64 {
	var sum int64
	for _, a := range arcs {
		sum += g.metres[a]
	}
	return sum
}
