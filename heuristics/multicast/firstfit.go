package multicast

import (
	"cmp"
	"context"
	"slices"

	"github.com/eonopt/eonopt/instances"
)

// SPTFF gives each demand its shortest-path tree and the lowest free channel
// (section 5.2).
func SPTFF(ctx context.Context, in *instances.Instance) (*instances.Solution, error) {
	n := newNetwork(ctx, in)
	return n.serve(ctx, func(d int) ([]instances.Arc, int) {
		if route, ok := n.scope.Default(d); ok {
			return n.firstFit(d, route)
		}
		return nil, 0
	})
}

// KSPFF gives each demand the first of its candidates that has a free channel,
// and the lowest such channel (section 5.2).
func KSPFF(ctx context.Context, in *instances.Instance) (*instances.Solution, error) {
	n := newNetwork(ctx, in)
	return n.serve(ctx, func(d int) ([]instances.Arc, int) { return n.firstFit(d, n.scope.Routes(d)...) })
}

// MSTFF gives each demand a tree built by cheapest insertion and the lowest
// free channel. Where the scope or the reach rules that tree out, it takes the
// scope's route of least total length.
func MSTFF(ctx context.Context, in *instances.Instance) (*instances.Solution, error) {
	n := newNetwork(ctx, in)
	length := n.graph.ByLength()
	return n.serve(ctx, func(d int) ([]instances.Arc, int) {
		if r := in.Demands[d].Request(); in.Routing == instances.Free {
			route := instances.Route{Working: n.finder.CheapestInsertion(r.Source, r.Targets, length)}
			if route.Working != nil && n.graph.InReach(r, route) {
				return n.firstFit(d, route)
			}
		}
		routes := n.scope.Routes(d)
		if len(routes) == 0 {
			return nil, 0
		}
		return n.firstFit(d, slices.MinFunc(routes, func(a, b instances.Route) int {
			return cmp.Compare(length.Sum(a.Working), length.Sum(b.Working))
		}))
	})
}

func (n *network) firstFit(d int, routes ...instances.Route) ([]instances.Arc, int) {
	for _, route := range routes {
		width := n.width(d, route.Working)
		if first, ok := n.used(width, route.Working).FirstFit(width, n.bandFor(width)); ok {
			return route.Working, first
		}
		if n.tell != nil {
			n.consider(d, route.Working, "no room")
		}
	}
	return nil, 0
}
