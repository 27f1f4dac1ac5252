package routing

import (
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
)

// A Tree holds a lightest path from one source to every node it can reach.
type Tree struct {
	g      *Graph
	source int
	parent []Arc
}

// Distances returns the weight of the lightest path from the source to each
// node, or Barred where there is none.
func (g *Graph) Distances(source int, w Weights) []float64 {
	dist := slices.Repeat([]float64{Barred}, g.NumNodes())
	if !g.stopped() {
		shortest := path.DijkstraFrom(simple.Node(source), weighted{g, w})
		for node := range dist {
			dist[node] = shortest.WeightTo(int64(node))
		}
	}
	dist[source] = 0 // gonum leaves out a source with no arcs
	return dist
}

// ShortestTree returns the lightest paths from the source.
func (g *Graph) ShortestTree(source int, w Weights) Tree {
	return g.tightTree(source, w, g.Distances(source, w))
}

// ShortestPath returns the lightest path, or nil if there is none.
func (g *Graph) ShortestPath(source, target int, w Weights) []Arc {
	return g.ShortestTree(source, w).Span(target)
}

// tightTree breaks ties among lightest paths. It searches breadth first over
// the arcs that lie on one, and so meets paths in the order of their nodes.
func (g *Graph) tightTree(source int, w Weights, dist []float64) Tree {
	t := Tree{g, source, slices.Repeat([]Arc{noArc}, g.NumNodes())}
	queue := append(make([]int, 0, g.NumNodes()), source)
	for i := 0; i < len(queue); i++ {
		for _, a := range g.out[queue[i]] {
			head := g.head[a]
			if head != source && t.parent[head] == noArc && w[a] != Barred && dist[queue[i]]+w[a] == dist[head] {
				t.parent[head] = a
				queue = append(queue, head)
			}
		}
	}
	return t
}

// Reaches reports whether the tree holds a path to the node.
func (t Tree) Reaches(node int) bool { return node == t.source || t.parent[node] != noArc }

// Span returns the arcs on the paths to the targets, each after the arc that
// feeds it, or nil if a target cannot be reached.
func (t Tree) Span(targets ...int) []Arc {
	arcs := make([]Arc, 0, 2*len(targets)+2)
	joined := make([]bool, len(t.parent))
	joined[t.source] = true
	for _, node := range targets {
		if !t.Reaches(node) {
			return nil
		}
		branch := len(arcs)
		for ; !joined[node]; node = t.g.tail[t.parent[node]] {
			joined[node] = true
			arcs = append(arcs, t.parent[node])
		}
		slices.Reverse(arcs[branch:])
	}
	return slices.Clip(arcs)
}

// weighted shows a Graph to gonum, with parallel links merged into the lightest.
type weighted struct {
	g *Graph
	w Weights
}

func (v weighted) From(id int64) graph.Nodes {
	var heads []graph.Node
	for _, a := range v.g.out[id] {
		if v.w[a] != Barred {
			heads = append(heads, simple.Node(v.g.head[a]))
		}
	}
	return iterator.NewOrderedNodes(heads)
}

func (v weighted) Edge(from, to int64) graph.Edge {
	if _, ok := v.Weight(from, to); !ok {
		return nil
	}
	return simple.Edge{F: simple.Node(from), T: simple.Node(to)}
}

func (v weighted) Weight(from, to int64) (float64, bool) {
	lightest := Barred
	for _, a := range v.g.out[from] {
		if v.g.head[a] == int(to) {
			lightest = min(lightest, v.w[a])
		}
	}
	return lightest, lightest != Barred
}
