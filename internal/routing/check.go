package routing

import "slices"

// Spans reports whether the arcs are a working route of the request: a path,
// or for several targets a tree directed away from the source.
func (g *Graph) Spans(r Request, arcs []Arc) bool {
	reached := g.reached(r.Source, arcs, noArc)
	entered := make([]bool, g.NumNodes())
	entered[r.Source] = true
	for _, a := range arcs {
		if entered[g.head[a]] || !reached[g.tail[a]] {
			return false
		}
		entered[g.head[a]] = true
	}
	if len(r.Targets) == 1 {
		return reached[r.Targets[0]] && len(g.Prune(r, arcs)) == len(arcs)
	}
	return missed(r.Targets, reached) < 0
}

// Prune returns the shortest path or tree of the request within the arcs, or nil.
func (g *Graph) Prune(r Request, arcs []Arc) []Arc {
	return g.ShortestTree(r.Source, g.ByLength().Only(arcs)).Span(r.Targets...)
}

// Depth returns the length of the longest path from the source to a target in
// a tree that spans the request.
func (g *Graph) Depth(r Request, tree []Arc) int64 {
	parent := make([]Arc, g.NumNodes())
	for _, a := range tree {
		parent[g.head[a]] = a
	}
	var deepest int64
	for _, node := range r.Targets {
		var depth int64
		for ; node != r.Source; node = g.tail[parent[node]] {
			depth += g.metres[parent[node]]
		}
		deepest = max(deepest, depth)
	}
	return deepest
}

// InReach reports whether the working route, and a unicast backup path, keep
// within the request's reach.
func (g *Graph) InReach(r Request, route Route) bool {
	if r.Reach == Unlimited {
		return true
	}
	return g.Depth(r, route.Working) <= r.Reach && (len(r.Targets) > 1 || g.Length(route.Backup...) <= r.Reach)
}

// Weakness returns a working arc whose link's failure cuts off a target.
func (g *Graph) Weakness(r Request, route Route) (arc Arc, found bool) {
	all := route.Arcs()
	for _, a := range route.Working {
		if missed(r.Targets, g.reached(r.Source, all, a)) >= 0 {
			return a, true
		}
	}
	return noArc, false
}

// Disjoint reports whether two lists of arcs have no link in common.
func Disjoint(p, q []Arc) bool {
	return !slices.ContainsFunc(p, func(a Arc) bool { return slices.Contains(q, a) || slices.Contains(q, a.Reverse()) })
}

// reached marks the nodes that the arcs lead to while one link is down.
func (g *Graph) reached(source int, arcs []Arc, failed Arc) []bool {
	reached := make([]bool, g.NumNodes())
	reached[source] = true
	for grew := true; grew; {
		grew = false
		for _, a := range arcs {
			if a.Link() != failed.Link() && reached[g.tail[a]] && !reached[g.head[a]] {
				reached[g.head[a]], grew = true, true
			}
		}
	}
	return reached
}

// missed returns the first target that is not reached, or -1.
func missed(targets []int, reached []bool) int {
	for _, t := range targets {
		if !reached[t] {
			return t
		}
	}
	return -1
}
