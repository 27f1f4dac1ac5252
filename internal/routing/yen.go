package routing

import (
	"cmp"
	"iter"
	"slices"
)

// Paths yields the simple paths from source to target, shortest first, by Yen's
// algorithm. Gonum's version is not used because it breaks ties arbitrarily and
// knows no parallel links.
func (g *Graph) Paths(source, target int) iter.Seq[[]Arc] {
	return func(yield func([]Arc) bool) {
		y := yen{Graph: g, finder: NewFinder(g), length: g.ranking(), target: target}
		y.wait(y.finder.ShortestTree(source, y.length).Span(target), 0)
		for len(y.waiting) > 0 && !g.stopped() {
			next := y.waiting[0]
			if !yield(next.path) {
				return
			}
			y.waiting, y.found = y.waiting[1:], append(y.found, next.path)
			// A detour from an earlier node is one of the parent path too (Lawler).
			for i := next.spur; i < len(next.path) && !g.stopped(); i++ {
				y.wait(y.detour(next.path, i), i)
			}
		}
	}
}

type yen struct {
	*Graph
	finder          *Finder
	length, scratch Weights
	target          int
	found           [][]Arc
	waiting         []deviation // shortest first
}

// A deviation is a path that leaves its parent after spur arcs.
type deviation struct {
	path []Arc
	spur int
}

func (y *yen) wait(path []Arc, spur int) {
	if path == nil {
		return
	}
	i, known := slices.BinarySearchFunc(y.waiting, path, func(d deviation, p []Arc) int { return y.comparePaths(d.path, p) })
	if !known {
		y.waiting = slices.Insert(y.waiting, i, deviation{path, spur})
	}
}

// detour returns the shortest path that shares the first i arcs of path and
// then leaves every path found so far, or nil.
func (y *yen) detour(path []Arc, i int) []Arc {
	y.scratch = append(y.scratch[:0], y.length...)
	root, w := path[:i], y.scratch
	for _, other := range y.found {
		if len(other) > i && slices.Equal(other[:i], root) {
			w[other[i]] = Barred
		}
	}
	for _, a := range root {
		for _, out := range y.out[y.tail[a]] {
			w[out.Reverse()] = Barred
		}
	}
	rest := y.finder.ShortestTree(y.tail[path[i]], w).Span(y.target)
	if rest == nil {
		return nil
	}
	return slices.Concat(root, rest)
}

func (g *Graph) comparePaths(p, q []Arc) int {
	if g.hopsFirst && len(p) != len(q) {
		return cmp.Compare(len(p), len(q))
	}
	return cmp.Or(
		cmp.Compare(g.Length(p...), g.Length(q...)),
		cmp.Compare(len(p), len(q)),
		slices.CompareFunc(p, q, func(a, b Arc) int { return cmp.Compare(g.head[a], g.head[b]) }),
		slices.Compare(p, q),
	)
}
