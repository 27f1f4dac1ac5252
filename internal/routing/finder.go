package routing

import "slices"

// A Finder builds trees under weights that change from call to call. It keeps
// its own Dijkstra search on reused arrays, since gonum's allocates at every
// node (see BenchmarkShortestTree). It is not safe for concurrent use.
type Finder struct {
	g      *Graph
	dist   []float64
	parent []Arc
	joined []bool
	queue  queue
}

// NewFinder returns a Finder on the graph.
func NewFinder(g *Graph) *Finder {
	n := g.NumNodes()
	return &Finder{g: g, dist: make([]float64, n), parent: make([]Arc, n), joined: make([]bool, n)}
}

// ShortestTree returns the same tree as Graph.ShortestTree.
func (f *Finder) ShortestTree(source int, w Weights) Tree {
	f.start(source)
	f.settle(w)
	return f.g.tightTree(source, w, f.dist)
}

// CheapestInsertion grows a tree from the source by joining, again and again,
// the target nearest to it (Takahashi and Matsuyama); of equally near targets,
// the one listed first. It returns nil if a target cannot be reached.
func (f *Finder) CheapestInsertion(source int, targets []int, w Weights) []Arc {
	f.start(source)
	tree := make([]Arc, 0, 2*len(targets)+2)
	for {
		f.settle(w)
		nearest := -1
		for _, t := range targets {
			if !f.joined[t] && (nearest < 0 || f.dist[t] < f.dist[nearest]) {
				nearest = t
			}
		}
		if nearest < 0 {
			return slices.Clip(tree)
		}
		if f.dist[nearest] == Barred {
			return nil
		}
		branch := len(tree)
		for node := nearest; !f.joined[node]; node = f.g.tail[f.parent[node]] {
			tree = append(tree, f.parent[node])
			f.join(node)
		}
		slices.Reverse(tree[branch:])
	}
}

// PathBelow returns the lightest path if it weighs less than limit, or else nil.
// It leaves ties to the order of the search.
func (f *Finder) PathBelow(source, target int, w Weights, limit float64) []Arc {
	f.start(source)
	for len(f.queue) > 0 {
		e := f.queue.pop()
		if e.id == target {
			var path []Arc
			for node := target; node != source; node = f.g.tail[f.parent[node]] {
				path = append(path, f.parent[node])
			}
			slices.Reverse(path)
			return path
		}
		f.relax(e, w, limit)
	}
	return nil
}

func (f *Finder) start(source int) {
	for node := range f.dist {
		f.dist[node], f.joined[node] = Barred, false
	}
	f.queue = f.queue[:0]
	f.join(source)
	if f.g.stopped() {
		f.queue = f.queue[:0]
	}
}

// join makes a node one more origin of the search.
func (f *Finder) join(node int) {
	f.dist[node], f.joined[node] = 0, true
	f.queue.push(entry{0, node})
}

// settle brings the distances up to date with the origins.
func (f *Finder) settle(w Weights) {
	for len(f.queue) > 0 {
		f.relax(f.queue.pop(), w, Barred)
	}
}

func (f *Finder) relax(e entry, w Weights, limit float64) {
	if e.dist > f.dist[e.id] {
		return
	}
	for _, a := range f.g.out[e.id] {
		if head, dist := f.g.head[a], e.dist+w[a]; dist < f.dist[head] && dist < limit {
			f.dist[head], f.parent[head] = dist, a
			f.queue.push(entry{dist, head})
		}
	}
}
