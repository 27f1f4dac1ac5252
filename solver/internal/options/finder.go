package options

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
)

// A Finder finds cheap options. It is not safe for concurrent use.
type Finder struct {
	*Catalogue
	scope           *instances.Scope
	finder          *routing.Finder
	shapes          [][]instances.Shape // by demand; see Shapes
	metres, weights routing.Weights
	meanMetres      float64
}

// NewFinder returns a Finder on the catalogue.
func (c *Catalogue) NewFinder() *Finder {
	f := &Finder{
		Catalogue: c, scope: instances.NewScope(c.In), finder: routing.NewFinder(c.Graph),
		shapes: make([][]instances.Shape, len(c.Options)), metres: c.Graph.ByMetres(), weights: c.Graph.ByMetres(),
	}
	for _, m := range f.metres {
		f.meanMetres += (m + 1) / float64(len(f.metres))
	}
	return f
}

// Shapes returns the widths and reaches for which routes of demand d are built:
// those that reach its targets at all, or one slot if it chooses its own width.
func (f *Finder) Shapes(d int) []instances.Shape {
	if f.shapes[d] != nil {
		return f.shapes[d]
	}
	shapes := []instances.Shape{{Width: 1}}
	if !f.In.Problem.ChoosesTimes() {
		shapes = f.In.Shapes(d)
	}
	if len(shapes) > 1 {
		depth := f.LeastDepth(d)
		shapes = slices.DeleteFunc(shapes, func(s instances.Shape) bool { return !s.Covers(depth) })
	}
	f.shapes[d] = shapes
	return shapes
}

// LeastDepth returns the metres to the furthest target of demand d on its
// shortest paths, or zero if it has none.
func (f *Finder) LeastDepth(d int) int64 {
	r := f.In.Request(d)
	if tree := f.finder.ShortestTree(r.Source, f.metres).Span(r.Targets...); tree != nil {
		return f.Graph.Depth(r, tree)
	}
	return 0
}

// shortList is the length up to which scanning a list beats a path search.
const shortList = 12

// Cheapest returns an option of demand d whose charge is the least or near it,
// given the price of a slot on each fibre. It returns nil if it knows none.
func (f *Finder) Cheapest(d int, prices []float64) *Option {
	listed := f.Options[d]
	if f.Complete[d] && (len(listed) <= shortList || !f.TakesAnyPath(d)) {
		return cheapestOf(listed, prices)
	}
	if f.TakesAnyPath(d) && f.In.Objective != instances.MinHops && f.In.Objective != instances.MinLength && f.In.SlotCost() == 0 {
		return f.Below(d, f.Shapes(d)[0], prices, routing.Barred)
	}
	return cmp.Or(f.Build(d, prices), cheapestOf(listed, prices))
}

func cheapestOf(list []*Option, prices []float64) (best *Option) {
	least := math.Inf(1)
	for _, o := range list {
		if charge := o.Charge(prices); charge < least {
			best, least = o, charge
		}
	}
	return best
}

// Build constructs a cheap option for a demand under free routing, or returns nil.
func (f *Finder) Build(d int, prices []float64) (best *Option) {
	for _, shape := range f.Shapes(d) {
		o := f.build(d, shape, prices, float64(shape.Width))
		if o != nil && (best == nil || o.Charge(prices) < best.Charge(prices)) {
			best = o
		}
	}
	return best
}

// Below constructs an option of demand d that is at most as wide as a shape,
// and cheap under charges for whole fibres. The caller has no use for one whose
// charges reach the limit, though it may still get one.
func (f *Finder) Below(d int, shape instances.Shape, charges []float64, limit float64) *Option {
	r := f.request(d, shape)
	if len(r.Targets) > 1 || r.Protected {
		return f.build(d, shape, charges, 1)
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
		return f.On(d, route)
	}
	return f.build(d, shape, charges, 1)
}

// On returns the option of demand d on a route of its scope.
func (f *Finder) On(d int, route instances.Route) *Option {
	return Describe(f.In, d, f.scope.Option(d, route))
}

func (f *Finder) request(d int, shape instances.Shape) routing.Request {
	r := f.In.Demands[d].Request()
	r.Reach = routing.Reach(shape.ReachKM)
	return r
}

// lengthBlends are the weights that build gives to length, one after another,
// while its route is out of reach.
var lengthBlends = []float64{1e-9, 0.3, 1, 4, 1e3}

// build constructs an option under the prices times a factor.
func (f *Finder) build(d int, shape instances.Shape, prices []float64, factor float64) *Option {
	r, mean := f.request(d, shape), 0.0
	for a := range instances.Arc(len(f.weights)) {
		f.weights[a] = factor*prices[f.In.Network.Fibre(a)] + f.In.ArcCost(a) + f.In.SlotCost()*float64(shape.Width)
		if f.weights[a] != routing.Barred {
			mean += f.weights[a] / float64(len(f.weights))
		}
	}
	for _, blend := range lengthBlends {
		for a, m := range f.metres {
			f.weights[a] += blend * (mean + 1e-9) * (m + 1) / f.meanMetres
		}
		route, ok := f.construct(r, blend > 1)
		if !ok {
			return nil
		}
		if f.Graph.InReach(r, route) {
			return f.On(d, route)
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

// Pool returns up to size options of demand d, the cheapest at the prices first.
// Where the catalogue is incomplete it builds more under random changes to the
// prices.
func (f *Finder) Pool(d, size int, prices []float64, chance *rand.Rand) []*Option {
	pool := slices.Clone(f.Options[d])
	if !f.Complete[d] && len(f.Shapes(d)) > 0 {
		shaken, mean, width := make([]float64, len(prices)), 0.0, float64(f.Shapes(d)[0].Width)
		for a := range instances.Arc(len(f.weights)) {
			mean += (prices[f.In.Network.Fibre(a)] + f.In.ArcCost(a)/width + f.In.SlotCost()) / float64(len(f.weights))
		}
		for try := range 2 * size {
			for fibre, price := range prices {
				shaken[fibre] = price + mean*float64(min(try, 8))/8*chance.ExpFloat64()
			}
			if o := f.Build(d, shaken); o != nil && !slices.ContainsFunc(pool, o.Same) {
				pool = append(pool, o)
			}
		}
	}
	charges := make(map[*Option]float64, len(pool))
	for _, o := range pool {
		charges[o] = o.Charge(prices)
	}
	slices.SortStableFunc(pool, func(p, q *Option) int { return cmp.Compare(charges[p], charges[q]) })
	return slices.Clone(pool[:min(size, len(pool))])
}
