// Package routes finds cheap routes within an instance's scope, for the
// searches and the bounds.
package routes

import (
	"context"
	"fmt"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
)

// A Route is a route with the fibres that it takes.
type Route struct {
	instances.Route
	Arcs   []instances.Arc // one on each of its fibres
	Fibres []int           // ascending
	Mask   [2]uint64       // bit f%128 of each fibre f
	Cost   float64         // its hops or km if they are the objective, else 0

	folded bool // the network has more fibres than Mask has bits
}

// A Catalogue lists routes of each demand. It is safe for concurrent use.
type Catalogue struct {
	In    *instances.Instance
	Graph *routing.Graph

	// Routes has, by demand, every route worth taking if Complete says so, and
	// otherwise the candidates. Demands that ask for the same share a list.
	Routes   [][]*Route
	Complete []bool
}

// How many routes are listed under free routing.
const (
	mostForOne = 4000
	mostPaths  = 200 // for a demand whose cheapest path is easy to find
	mostInAll  = 1_000_000
)

// NewCatalogue lists the routes of an instance.
func NewCatalogue(ctx context.Context, in *instances.Instance) (*Catalogue, error) {
	c := &Catalogue{In: in, Graph: routing.New(&in.Network).Until(ctx), Routes: make([][]*Route, len(in.Demands)), Complete: make([]bool, len(in.Demands))}
	scope, first := in.Scope(ctx), map[string]int{}
	patience := 3 // a network that is too large shows after a few demands
	for d := range in.Demands {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		r := in.Demands[d].Request()
		if in.Routing != instances.Fixed {
			key := fmt.Sprint(r)
			if twin, seen := first[key]; seen {
				c.Routes[d], c.Complete[d] = c.Routes[twin], c.Complete[twin]
				continue
			}
			first[key] = d
		}
		var routes []instances.Route
		if in.Routing == instances.Free && patience > 0 {
			routes, c.Complete[d] = c.Graph.AllRoutes(r, c.limit(r))
			patience += map[bool]int{true: 1, false: -1}[c.Complete[d]]
		}
		if !c.Complete[d] {
			routes, c.Complete[d] = scope.Routes(d), in.Routing != instances.Free
		}
		for _, route := range routes {
			c.Routes[d] = append(c.Routes[d], c.Describe(route))
		}
	}
	return c, ctx.Err()
}

func (c *Catalogue) limit(r routing.Request) int {
	if plainPath(r) {
		return mostPaths
	}
	return min(mostForOne, mostInAll/len(c.In.Demands))
}

// plainPath reports whether Dijkstra's algorithm alone finds a cheapest route.
func plainPath(r routing.Request) bool {
	return len(r.Targets) == 1 && !r.Protected && r.Reach == routing.Unlimited
}

// TakesAnyPath reports whether demand d may take any path, however long.
func (c *Catalogue) TakesAnyPath(d int) bool {
	return c.In.Routing == instances.Free && plainPath(c.In.Demands[d].Request())
}

// Describe adds to a route its fibres and its cost.
func (c *Catalogue) Describe(route instances.Route) *Route {
	r := &Route{Route: route, Arcs: route.Working}
	if len(route.Backup) > 0 {
		r.Arcs = route.Arcs()
	}
	for _, a := range r.Arcs {
		r.Cost += c.In.ArcCost(a)
	}
	net := &c.In.Network
	if r.Fibres = net.Fibres(r.Arcs); len(r.Fibres) < len(r.Arcs) {
		r.Arcs = slices.CompactFunc(r.Arcs, func(a, b instances.Arc) bool { return net.Fibre(a) == net.Fibre(b) })
	}
	r.folded = net.NumFibres() > MaskBits
	for _, f := range r.Fibres {
		r.Mask[f>>6&1] |= 1 << (f & 63)
	}
	return r
}

// Charge returns the route's cost plus the charges on its fibres.
func (r *Route) Charge(charges []float64) float64 {
	sum := r.Cost
	for _, f := range r.Fibres {
		sum += charges[f]
	}
	return sum
}

// MaskBits is the most fibres for which a route's Mask tells them all apart.
const MaskBits = 128

// Meets reports whether two routes share a fibre.
func (r *Route) Meets(other *Route) bool {
	return r.Mask[0]&other.Mask[0]|r.Mask[1]&other.Mask[1] != 0 && (!r.folded || r.sharesFibre(other))
}

func (r *Route) sharesFibre(other *Route) bool {
	return slices.ContainsFunc(r.Fibres, func(f int) bool { return slices.Contains(other.Fibres, f) })
}
