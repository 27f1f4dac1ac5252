package routing

import "math"

// Weights gives every arc a cost that is not negative, or Barred.
type Weights []float64

// Barred is the weight of an arc that may not be used.
var Barred = math.Inf(1)

// Weigh tabulates a cost function.
func (g *Graph) Weigh(cost func(Arc) float64) Weights {
	w := make(Weights, g.NumArcs())
	for a := range w {
		w[a] = cost(Arc(a))
	}
	return w
}

// ByMetres weighs each arc by its length alone.
func (g *Graph) ByMetres() Weights {
	return g.Weigh(func(a Arc) float64 { return float64(g.metres[a]) })
}

// ByLength ranks paths by length and then by their number of arcs. Its sums
// are whole numbers below 2^53 within the limits on instances, so ties are exact.
func (g *Graph) ByLength() Weights {
	return g.Weigh(func(a Arc) float64 { return float64(g.metres[a]*int64(g.NumNodes()) + 1) })
}

// ByHops ranks paths by their number of arcs and then by length.
func (g *Graph) ByHops() Weights {
	hop := float64(2*g.Longest() + 1) // more than two paths are long
	return g.Weigh(func(a Arc) float64 { return hop + float64(g.metres[a]) })
}

// ranking returns the weights by which the graph orders paths.
func (g *Graph) ranking() Weights {
	if g.hopsFirst {
		return g.ByHops()
	}
	return g.ByLength()
}

// Only returns weights that bar every arc but the given ones.
func (w Weights) Only(arcs []Arc) Weights {
	only := make(Weights, len(w))
	for a := range only {
		only[a] = Barred
	}
	for _, a := range arcs {
		only[a] = w[a]
	}
	return only
}

// Without returns weights that bar both directions of the given arcs' links.
func (w Weights) Without(arcs ...Arc) Weights {
	without := append(Weights(nil), w...)
	for _, a := range arcs {
		without[a], without[a.Reverse()] = Barred, Barred
	}
	return without
}

// Sum returns the total weight of the arcs.
func (w Weights) Sum(arcs []Arc) float64 {
	sum := 0.0
	for _, a := range arcs {
		sum += w[a]
	}
	return sum
}
