package routing

import "slices"

// DisjointPair returns two link-disjoint paths of least total weight, the
// shorter first, by Suurballe's algorithm.
func (g *Graph) DisjointPair(source, target int, w Weights) (Route, bool) {
	dist := g.Distances(source, w)
	first := g.tightTree(source, w, dist).Span(target)
	if first == nil {
		return Route{}, false
	}
	residual := g.Weigh(func(a Arc) float64 {
		if dist[g.tail[a]] == Barred || w[a] == Barred {
			return Barred
		}
		return max(0, w[a]+dist[g.tail[a]]-dist[g.head[a]])
	})
	for _, a := range first {
		residual[a], residual[a.Reverse()] = Barred, 0
	}
	second := g.ShortestPath(source, target, residual)
	if second == nil {
		return Route{}, false
	}
	// Where the second path runs against the first, both give that link up.
	both := slices.Concat(first, second)
	kept := slices.DeleteFunc(slices.Clone(both), func(a Arc) bool { return slices.Contains(both, a.Reverse()) })
	length := g.ranking().Only(kept)
	working := g.ShortestPath(source, target, length)
	backup := g.ShortestPath(source, target, length.Without(working...))
	return Route{working, backup}, backup != nil
}

// Backup returns the default backup of a working route, or nil if it has none.
// A path gets the shortest link-disjoint path, and a tree gets segments with
// few arcs.
func (g *Graph) Backup(r Request, working []Arc) []Arc {
	if len(r.Targets) == 1 {
		return g.ShortestPath(r.Source, r.Targets[0], g.ranking().Without(working...))
	}
	return NewFinder(g).Segments(r, working, g.ByHops())
}

// Segments protects a tree link by link: it joins each target that a failure
// cuts off over the lightest new arcs, using the demand's own arcs for nothing.
// It returns the new arcs, or nil if some link cannot be bypassed.
func (f *Finder) Segments(r Request, tree []Arc, w Weights) []Arc {
	own, w := slices.Clone(tree), slices.Clone(w)
	for _, a := range own {
		w[a] = 0
	}
	for _, failed := range tree {
		if f.g.stopped() {
			return nil
		}
		for {
			target := missed(r.Targets, f.g.reached(r.Source, own, failed))
			if target < 0 {
				break
			}
			segment := f.CheapestInsertion(r.Source, []int{target}, w.Without(failed))
			if segment == nil {
				return nil
			}
			for _, a := range segment {
				if !slices.Contains(own, a) {
					own, w[a] = append(own, a), 0
				}
			}
		}
	}
	return own[len(tree):]
}

// pairAttempts is how many working paths Protect tries when the reach rules
// out both of its usual answers.
const pairAttempts = 100

// Protect returns the default route of a protected unicast request: the
// shortest path and its backup or, where that traps, the shortest disjoint
// pair. If the reach rules both out, it takes the first longer working path
// whose backup is in reach.
func (g *Graph) Protect(r Request) (Route, bool) {
	attempts := 0
	for working := range g.Paths(r.Source, r.Targets[0]) {
		attempts++
		if attempts > pairAttempts || !g.hopsFirst && g.Length(working...) > r.Reach {
			break
		}
		if route := (Route{working, g.Backup(r, working)}); route.Backup != nil && g.InReach(r, route) {
			return route, true
		}
		if attempts == 1 {
			if pair, ok := g.DisjointPair(r.Source, r.Targets[0], g.ranking()); !ok || g.InReach(r, pair) {
				return pair, ok
			}
		}
	}
	return Route{}, false
}
