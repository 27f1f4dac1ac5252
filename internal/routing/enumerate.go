package routing

import "slices"

// stepsPerRoute bounds the dead ends that AllRoutes explores for each route it
// may return, so that it gives up quickly on a large network.
const stepsPerRoute = 200

// AllRoutes returns every route of the request that is in reach and has no arc
// to spare. It reports false if there are more than limit, or too many to
// count, as is assumed for any protected tree.
func (g *Graph) AllRoutes(r Request, limit int) ([]Route, bool) {
	if r.Protected && len(r.Targets) > 1 {
		return nil, false
	}
	e := enumeration{
		g: g, r: r, limit: limit, steps: limit * stepsPerRoute,
		depth:    slices.Repeat([]int64{outside}, g.NumNodes()),
		shortest: make([]float64, g.NumNodes()),
	}
	if r.Reach != Unlimited {
		e.shortest = g.Distances(r.Source, g.ByMetres())
	}
	e.depth[r.Source] = 0
	if !e.join(r.Targets) || g.stopped() {
		return nil, false
	}
	if !r.Protected {
		return e.found, true
	}
	slices.SortFunc(e.found, func(p, q Route) int { return g.comparePaths(p.Working, q.Working) })
	var pairs []Route
	for i, p := range e.found {
		for _, q := range e.found[i+1:] {
			if Disjoint(p.Working, q.Working) {
				pairs = append(pairs, Route{p.Working, q.Working})
			}
		}
		if len(pairs) > limit || g.stopped() {
			return nil, false
		}
	}
	return pairs, true
}

// The depths of nodes that are not in the tree.
const (
	outside  = -1
	onBranch = -2
)

// An enumeration builds each tree exactly once, by walking back from each
// target in turn until it meets the tree built so far. Its methods return
// false to give up.
type enumeration struct {
	g            *Graph
	r            Request
	limit, steps int
	shortest     []float64 // at most the distance from the source, by node
	depth        []int64   // distance from the source within the tree, by node
	arcs         []Arc
	found        []Route
}

func (e *enumeration) join(targets []int) bool {
	if len(targets) == 0 {
		e.found = append(e.found, Route{Working: slices.Clone(e.arcs)})
		return len(e.found) <= e.limit
	}
	if e.depth[targets[0]] >= 0 {
		return e.join(targets[1:])
	}
	return e.walkBack(targets[0], len(e.arcs), 0, targets[1:])
}

// walkBack extends the branch e.arcs[start:], which leads from node to a
// target over the given length.
func (e *enumeration) walkBack(node, start int, length int64, rest []int) bool {
	e.steps--
	if e.steps < 0 || e.g.stopped() {
		return false
	}
	if e.shortest[node]+float64(length) > float64(e.r.Reach) {
		return true
	}
	e.depth[node] = onBranch
	for _, back := range e.g.out[node] {
		from, length, ok := e.g.head[back], length+e.g.metres[back], true
		e.arcs = append(e.arcs, back.Reverse())
		if e.depth[from] == outside {
			ok = e.walkBack(from, start, length, rest)
		} else if e.depth[from] >= 0 && e.depth[from]+length <= e.r.Reach {
			ok = e.graft(start, rest)
		}
		e.arcs = e.arcs[:len(e.arcs)-1]
		if !ok {
			return false
		}
	}
	e.depth[node] = outside
	return true
}

// graft makes the finished branch part of the tree while the remaining targets join.
func (e *enumeration) graft(start int, rest []int) bool {
	end := len(e.arcs)
	slices.Reverse(e.arcs[start:end])
	for _, a := range e.arcs[start:end] {
		e.depth[e.g.head[a]] = e.depth[e.g.tail[a]] + e.g.metres[a]
	}
	ok := e.join(rest)
	for _, a := range e.arcs[start:end] {
		e.depth[e.g.head[a]] = onBranch
	}
	slices.Reverse(e.arcs[start:end])
	return ok
}
