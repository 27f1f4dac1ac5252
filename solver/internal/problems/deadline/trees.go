// Package deadline is for demands that pick a mode and a start within a window.
package deadline

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// A tree is a route with the shapes that are worth using at its length, the
// least area first.
type tree struct {
	*options.Option
	shapes []instances.Shape
}

// A forest finds trees, and remembers each demand's shapes. It is not safe for
// concurrent use.
type forest struct {
	*options.Finder
	shapes [][]instances.Shape
}

func newForest(f *options.Finder) *forest {
	return &forest{f, make([][]instances.Shape, len(f.Options))}
}

// usable returns the shapes of demand d that fit the band, and reach its targets
// on the shortest paths.
func (f *forest) usable(d int) []instances.Shape {
	if f.shapes[d] == nil {
		depth := f.LeastDepth(d)
		useless := func(s instances.Shape) bool { return s.Width > f.Band || !s.Covers(depth) }
		f.shapes[d] = append([]instances.Shape{}, slices.DeleteFunc(f.In.Shapes(d), useless)...)
	}
	return f.shapes[d]
}

// tree pairs a route of demand d with its shapes.
func (f *forest) tree(d int, o *options.Option) tree {
	t, depth := tree{Option: o}, f.Graph.Depth(f.In.Demands[d].Request(), o.Working)
	for _, shape := range f.usable(d) {
		beaten := slices.ContainsFunc(t.shapes, func(kept instances.Shape) bool { return kept.Width <= shape.Width && kept.Duration <= shape.Duration })
		if shape.Covers(depth) && !beaten {
			t.shapes = append(t.shapes, shape)
		}
	}
	return t
}

// trees returns about size usable trees of demand d, or more if the catalogue
// is complete, the cheapest first in their best shape at the prices.
func (f *forest) trees(d, size int, during []float64, chance *rand.Rand) []tree {
	const mostListed = 64
	pool := f.Options[d]
	if f.Complete[d] {
		size = max(size, mostListed)
	} else {
		pool = f.Pool(d, len(pool)+2*size, during, chance)
	}
	trees := []tree{}
	for _, o := range pool {
		if t := f.tree(d, o); len(t.shapes) > 0 {
			trees = append(trees, t)
		}
	}
	cost := func(t tree) float64 { return float64(t.shapes[0].Width*t.shapes[0].Duration) * t.Rate(during) }
	slices.SortStableFunc(trees, func(a, b tree) int { return cmp.Compare(cost(a), cost(b)) })
	return trees[:min(size, len(trees))]
}

// accumulate returns the running sum, from zero, of what one slot of a route
// pays in the moments [from, to). It reuses the memory of sums.
func accumulate(sums []float64, t *prices.Table, o *options.Option, from, to int) []float64 {
	sums = append(sums[:0], make([]float64, to-from+1)...)
	for _, fibre := range o.Fibres {
		for i, price := range t.Cells[t.At(fibre, from):t.At(fibre, to)] {
			sums[i+1] += price
		}
	}
	for i := 1; i < len(sums); i++ {
		sums[i] += sums[i-1]
	}
	return sums
}

// pays returns what a shape pays if it starts after a delay, given the running sum.
func pays(sums []float64, s instances.Shape, delay int) float64 {
	return float64(s.Width) * (sums[delay+s.Duration] - sums[delay])
}
