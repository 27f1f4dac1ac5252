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
		length := g.ByLength()
		var found, waiting [][]Arc
		next := g.ShortestPath(source, target, length)
		for next != nil && yield(next) {
			found = append(found, next)
			for i := range next {
				detour := g.detour(next, i, found, length)
				if detour != nil && !slices.ContainsFunc(waiting, func(p []Arc) bool { return slices.Equal(p, detour) }) {
					waiting = append(waiting, detour)
				}
			}
			if len(waiting) == 0 {
				return
			}
			slices.SortFunc(waiting, g.comparePaths)
			next, waiting = waiting[0], waiting[1:]
		}
	}
}

// detour returns the shortest path that shares the first i arcs of path and
// then leaves every path found so far, or nil.
func (g *Graph) detour(path []Arc, i int, found [][]Arc, length Weights) []Arc {
	root, w := path[:i], slices.Clone(length)
	for _, other := range found {
		if len(other) > i && slices.Equal(other[:i], root) {
			w[other[i]] = Barred
		}
	}
	for _, a := range root {
		for _, out := range g.out[g.tail[a]] {
			w[out.Reverse()] = Barred
		}
	}
	rest := g.ShortestPath(g.tail[path[i]], g.head[path[len(path)-1]], w)
	if rest == nil {
		return nil
	}
	return slices.Concat(root, rest)
}

func (g *Graph) comparePaths(p, q []Arc) int {
	return cmp.Or(
		cmp.Compare(g.Length(p...), g.Length(q...)),
		cmp.Compare(len(p), len(q)),
		slices.CompareFunc(p, q, func(a, b Arc) int { return cmp.Compare(g.head[a], g.head[b]) }),
		slices.Compare(p, q),
	)
}
