package multicast

import (
	"context"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
)

// Layered tries each first slot in turn, lowest first, and takes the
// shortest-path tree of the first layer (equation 7) that has one in reach. A
// layer is the arcs on which the channel is free. Unless routing is
// free, it takes the first route of the scope that lies in the layer.
func Layered(ctx context.Context, in *instances.Instance) (*instances.Solution, error) {
	n := newNetwork(ctx, in)
	if in.Routing != instances.Free {
		return n.serve(ctx, n.lowestListed)
	}
	length := n.graph.ByLength()
	layer := slices.Clone(length)
	return n.serve(ctx, func(d int) ([]instances.Arc, int) {
		r, width := in.Demands[d].Request(), in.Width(d)
		for first := 0; first+width <= n.bandFor(width) && ctx.Err() == nil; first++ {
			if first > 0 && !n.gapBegins(first) {
				continue // a layer that only loses arcs has no tree either
			}
			for a := range layer {
				layer[a] = length[a]
				if n.grid.Used(instances.Arc(a)).Meets(first, width) {
					layer[a] = routing.Barred
				}
			}
			tree := n.finder.ShortestTree(r.Source, layer).Span(r.Targets...)
			if tree != nil && n.graph.InReach(r, instances.Route{Working: tree}) {
				return tree, first
			}
		}
		return nil, 0
	})
}

// gapBegins reports whether a slot is the first free one after a used one on any arc.
func (n *network) gapBegins(slot int) bool {
	for a := range n.graph.NumArcs() {
		if used := n.grid.Used(instances.Arc(a)); used.Has(slot-1) && !used.Has(slot) {
			return true
		}
	}
	return false
}

func (n *network) lowestListed(d int) (best []instances.Arc, lowest int) {
	for _, route := range n.scope.Routes(d) {
		if tree, first := n.firstFit(d, route); tree != nil && (best == nil || first < lowest) {
			best, lowest = tree, first
		}
	}
	return best, lowest
}
