package prices

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/solver/internal/routes"
)

// A Shape is the slots and time slots that a deadline demand takes in a mode.
type Shape struct{ Mode, Width, Duration int }

// A Tree is a route of a deadline demand, with the shapes that are worth using
// at its length, the least area first.
type Tree struct {
	*routes.Route
	Shapes []Shape
}

// Shapes remembers each demand's efficient modes. It is not safe for concurrent use.
type Shapes struct {
	in    *instances.Instance
	modes [][]int
}

// NewShapes returns the shapes of an instance's demands.
func NewShapes(in *instances.Instance) *Shapes { return &Shapes{in, make([][]int, len(in.Demands))} }

// Tree pairs a route of demand d with its shapes.
func (s *Shapes) Tree(c *routes.Catalogue, d int, r *routes.Route) Tree {
	if s.modes[d] == nil {
		s.modes[d] = s.in.EfficientModes(d)
	}
	var shapes []Shape
	depth := c.Graph.Depth(s.in.Demands[d].Request(), r.Working)
	for _, i := range s.modes[d] {
		if m := s.in.Modes[i]; routing.Metres(m.ReachKM) >= depth && m.Width <= s.in.Band() {
			shapes = append(shapes, Shape{i, m.Width, s.in.Duration(d, m)})
		}
	}
	slices.SortStableFunc(shapes, func(a, b Shape) int { return cmp.Compare(a.Width*a.Duration, b.Width*b.Duration) })
	tree := Tree{Route: r}
	for _, shape := range shapes {
		if !slices.ContainsFunc(tree.Shapes, func(kept Shape) bool { return kept.Width <= shape.Width && kept.Duration <= shape.Duration }) {
			tree.Shapes = append(tree.Shapes, shape)
		}
	}
	return tree
}

// Trees returns about size usable trees of demand d, or more if the catalogue
// is complete, the cheapest first in their best shape under the charges.
func (s *Shapes) Trees(f *routes.Finder, d, size int, charges []float64, chance *rand.Rand) []Tree {
	const mostListed = 64
	pool := f.Routes[d]
	if !f.Complete[d] {
		pool = f.Pool(d, len(pool)+2*size, charges, chance)
	} else {
		size = max(size, mostListed)
	}
	trees := []Tree{}
	for _, r := range pool {
		if tree := s.Tree(f.Catalogue, d, r); len(tree.Shapes) > 0 {
			trees = append(trees, tree)
		}
	}
	cost := func(t Tree) float64 { return float64(t.Shapes[0].Width*t.Shapes[0].Duration) * t.Charge(charges) }
	slices.SortStableFunc(trees, func(a, b Tree) int { return cmp.Compare(cost(a), cost(b)) })
	return trees[:min(size, len(trees))]
}
