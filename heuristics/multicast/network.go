// Package multicast has the heuristics of Din and Chen, "Fragmentation-Aware
// Routing Algorithms for Multicast Problem on Elastic Optical Networks", and two
// more from the work they survey. docs/multicast.md lists the departures.
package multicast

import (
	"context"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/internal/trace"
)

// A network is the state that the demands served so far have left.
type network struct {
	in      *instances.Instance
	scope   *instances.Scope
	graph   *routing.Graph
	finder  *routing.Finder
	grid    *spectrum.Grid
	top     int // no slot from here up is used
	scratch spectrum.Set
	tell    trace.Tracer
}

func newNetwork(ctx context.Context, in *instances.Instance) *network {
	g := routing.New(&in.Network).Until(ctx)
	n := &network{
		in: in, scope: in.Scope(ctx), graph: g, finder: routing.NewFinder(g),
		grid: spectrum.Occupied(in), scratch: spectrum.NewSet(in.Band()),
	}
	for _, b := range in.Occupied {
		n.top = max(n.top, b.First+b.Width)
	}
	return n
}

// A rule picks the tree and the first slot of demand d. A nil tree blocks it.
type rule func(d int) (tree []instances.Arc, first int)

// serve applies a rule to the demands in file order.
func (n *network) serve(ctx context.Context, choose rule) (*instances.Solution, error) {
	var plan []instances.Allocation
	n.tell = trace.From(ctx)
	for d := range n.in.Demands {
		tree, first := choose(d)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		width := n.width(d, tree)
		if n.tell != nil {
			n.announce(instances.Allocation{Demand: d, Arcs: tree, First: first, Width: width})
		}
		if tree != nil {
			n.grid.Take(tree, first, width)
			n.top = max(n.top, first+width)
			plan = append(plan, instances.Allocation{Demand: d, Arcs: tree, First: first, Width: width})
		} else if !n.in.Objective.Maximised() {
			return n.in.Unserved(d, "tree with a free channel"), nil
		}
	}
	return instances.Plan(plan), nil
}

func (n *network) announce(a instances.Allocation) {
	if id := n.in.Demands[a.Demand].ID; a.Arcs == nil {
		n.tell.Printf("demand %s is blocked: no tree tried has a free channel of width %d", id, a.Width)
	} else {
		n.tell.Printf("demand %s takes %s", id, n.in.Describe(a))
	}
}

// consider tells of a tree that demand d looks at.
func (n *network) consider(d int, tree []instances.Arc, finding string) {
	n.tell.Printf("demand %s tries %s: %s", n.in.Demands[d].ID, n.in.Network.RouteName(tree), finding)
}

// width returns the width of demand d on a tree, which a listed one may state.
func (n *network) width(d int, tree []instances.Arc) int {
	if n.in.Routing != instances.Listed || tree == nil {
		return n.in.Width(d)
	}
	return n.scope.Option(d, instances.Route{Working: tree}).Width
}

// bandFor returns the slots worth searching for a channel. Without a limit on
// the band, that is as far as the first one above everything else.
func (n *network) bandFor(width int) int {
	if n.in.Network.Slots == 0 {
		return n.top + width
	}
	return n.grid.Band()
}

// used returns the slots used on any arc of the tree, as far as they are worth
// searching for a channel, until the next call.
func (n *network) used(width int, tree []instances.Arc) spectrum.Set {
	return n.grid.Union(n.scratch[:(n.bandFor(width)+63)/64], tree)
}
