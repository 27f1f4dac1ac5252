package routes

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
)

// A Finder finds cheap routes. It is not safe for concurrent use.
type Finder struct {
	*Catalogue
	finder          *routing.Finder
	metres, weights routing.Weights
	meanMetres      float64
}

// NewFinder returns a Finder on the catalogue.
func (c *Catalogue) NewFinder() *Finder {
	f := &Finder{Catalogue: c, finder: routing.NewFinder(c.Graph), metres: c.Graph.ByMetres(), weights: c.Graph.ByMetres()}
	for _, m := range f.metres {
		f.meanMetres += (m + 1) / float64(len(f.metres))
	}
	return f
}

// shortList is the length up to which scanning a list beats a path search.
const shortList = 12

// Cheapest returns a route of demand d whose cost and charges, given by fibre,
// are the least or near it. It returns nil if it knows no route at all.
func (f *Finder) Cheapest(d int, charges []float64) *Route {
	listed := f.Routes[d]
	if f.Complete[d] && (len(listed) <= shortList || !f.TakesAnyPath(d)) {
		return cheapestOf(listed, charges)
	}
	if f.In.Objective != instances.MinHops && f.In.Objective != instances.MinLength && f.TakesAnyPath(d) {
		return f.Below(d, charges, routing.Barred)
	}
	if built := f.Build(d, charges); built != nil {
		return built
	}
	return cheapestOf(listed, charges)
}

func cheapestOf(routes []*Route, charges []float64) (best *Route) {
	least := math.Inf(1)
	for _, r := range routes {
		if charge := r.Charge(charges); charge < least {
			best, least = r, charge
		}
	}
	return best
}

// Below is Build for a caller that has no use for a route whose charges reach
// the limit. It may still return one.
func (f *Finder) Below(d int, charges []float64, limit float64) *Route {
	r := f.In.Demands[d].Request()
	if len(r.Targets) > 1 || r.Protected {
		return f.Build(d, charges)
	}
	weights := charges
	if len(charges) < len(f.weights) {
		for a := range f.weights {
			f.weights[a] = charges[a/2]
		}
		weights = f.weights
	}
	switch route := (instances.Route{Working: f.finder.PathBelow(r.Source, r.Targets[0], weights, limit)}); {
	case route.Working == nil:
		return nil
	case f.Graph.InReach(r, route):
		return f.Describe(route)
	}
	return f.Build(d, charges)
}

// Build constructs a cheap route for a demand under free routing, or returns
// nil. While the route is out of reach, it makes length count for more.
func (f *Finder) Build(d int, charges []float64) *Route {
	r, mean := f.In.Demands[d].Request(), 0.0
	for a := range instances.Arc(len(f.weights)) {
		if f.weights[a] = charges[f.In.Network.Fibre(a)] + f.In.ArcCost(a); f.weights[a] != routing.Barred {
			mean += f.weights[a] / float64(len(f.weights))
		}
	}
	for _, blend := range []float64{1e-9, 0.3, 1, 4, 1e3} {
		for a, m := range f.metres {
			f.weights[a] += blend * (mean + 1e-9) * (m + 1) / f.meanMetres
		}
		route, ok := f.construct(r, blend > 1)
		if !ok {
			return nil
		}
		if f.Graph.InReach(r, route) {
			return f.Describe(route)
		}
	}
	return nil
}

func (f *Finder) construct(r routing.Request, shallow bool) (route instances.Route, ok bool) {
	if r.Protected && len(r.Targets) == 1 {
		return f.Graph.DisjointPair(r.Source, r.Targets[0], f.weights)
	}
	if shallow {
		route.Working = f.finder.ShortestTree(r.Source, f.weights).Span(r.Targets...)
	} else {
		route.Working = f.finder.CheapestInsertion(r.Source, r.Targets, f.weights)
	}
	if route.Working != nil && r.Protected {
		route.Backup = f.finder.Segments(r, route.Working, f.weights)
	}
	return route, route.Working != nil && (route.Backup != nil || !r.Protected)
}

// Pool returns up to size routes of demand d, the cheapest under the charges
// first. Where the catalogue is incomplete it builds more under random changes
// to the charges.
func (f *Finder) Pool(d, size int, charges []float64, chance *rand.Rand) []*Route {
	pool := slices.Clone(f.Routes[d])
	if !f.Complete[d] {
		shaken, mean := make([]float64, len(charges)), 0.0
		for a := range instances.Arc(len(f.weights)) {
			mean += (charges[f.In.Network.Fibre(a)] + f.In.ArcCost(a)) / float64(len(f.weights))
		}
		for try := range 2 * size {
			for fibre, charge := range charges {
				shaken[fibre] = charge + mean*float64(min(try, 8))/8*chance.ExpFloat64()
			}
			if r := f.Build(d, shaken); r != nil && !slices.ContainsFunc(pool, r.Same) {
				pool = append(pool, r)
			}
		}
	}
	costs := make(map[*Route]float64, len(pool))
	for _, r := range pool {
		costs[r] = r.Charge(charges)
	}
	slices.SortStableFunc(pool, func(p, q *Route) int { return cmp.Compare(costs[p], costs[q]) })
	return slices.Clone(pool[:min(size, len(pool))])
}

// Same reports whether two routes take the same fibres.
func (r *Route) Same(other *Route) bool { return slices.Equal(r.Fibres, other.Fibres) }
