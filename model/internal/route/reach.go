package route

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
)

// request returns what a route of demand d must connect within a reach, where
// zero stands for the demand's own.
func (b *Builder) request(d int, reachKM float64) routing.Request {
	r := b.in.Demands[d].Request()
	if reachKM > 0 {
		r.Reach = routing.Metres(reachKM)
	}
	if r.Reach >= b.farthest {
		r.Reach = routing.Unlimited
	}
	return r
}

// ReachKM returns a reach for use as a coefficient: no more than a path can need.
func (b *Builder) ReachKM(reach float64) float64 { return km(min(routing.Metres(reach), b.farthest)) }

// km converts metres, in which reach is judged, for use as a coefficient.
func km(metres int64) float64 { return float64(metres) / 1000 }

// Limits reports whether a reach of demand d, where zero stands for its own, rules out any path.
func (b *Builder) Limits(d int, reachKM float64) bool {
	return b.request(d, reachKM).Reach != routing.Unlimited
}

// ReachOf is ReachKM for a reach of demand d, where zero stands for its own.
func (b *Builder) ReachOf(d int, reachKM float64) float64 {
	return km(min(b.request(d, reachKM).Reach, b.farthest))
}

// OutOfReach returns the arcs that no path of demand d to a target can use within a reach.
func (b *Builder) OutOfReach(d int, reachKM float64, target int) (arcs []instances.Arc) {
	r := b.request(d, reachKM)
	for a := range instances.Arc(b.graph.NumArcs()) {
		if !b.within(r.Source, a, target, r.Reach) {
			arcs = append(arcs, a)
		}
	}
	return arcs
}

// within reports whether the shortest way over an arc is within a reach.
func (b *Builder) within(source int, a instances.Arc, target int, reach int64) bool {
	return reach == routing.Unlimited ||
		b.distance(source, b.graph.Tail(a))+float64(b.graph.Length(a))+b.distance(target, b.graph.Head(a)) <= float64(reach)
}

func (b *Builder) distance(origin, node int) float64 {
	if b.distances[origin] == nil {
		b.distances[origin] = b.graph.Distances(origin, b.graph.ByMetres())
	}
	return b.distances[origin][node]
}
