package search

import (
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
)

// layeredPaths finds the cheapest path for every first slot in one search. It is
// the Bellman-Ford algorithm with a row of distances at each node.
type layeredPaths struct {
	graph    *routing.Graph
	net      *instances.Network
	stride   int       // of the rows, here and in the charges
	distance []float64 // by node and first slot
	reached  []bool    // by node: its row is valid
	queued   []bool
	queue    []int
	hops     [][]float64 // between nodes; see hopsFrom
}

func newLayeredPaths(g *routing.Graph, net *instances.Network, stride int) *layeredPaths {
	nodes := g.NumNodes()
	return &layeredPaths{
		graph: g, net: net, stride: stride, distance: make([]float64, nodes*stride),
		reached: make([]bool, nodes), queued: make([]bool, nodes), hops: make([][]float64, nodes),
	}
}

func (l *layeredPaths) hopsFrom(node int) []float64 {
	if l.hops[node] == nil {
		l.hops[node] = l.graph.Distances(node, l.graph.Weigh(func(instances.Arc) float64 { return 1 }))
	}
	return l.hops[node]
}

// A query asks for the cheapest path over all first slots.
type query struct {
	source, target int
	charges        []float64 // by fibre and first slot
	layers         int       // the first slots that are allowed
	floor          float64   // no charge is less
	limit          float64   // a dearer path is of no use
	detour         float64   // nor is one with more arcs than this beyond the fewest
}

// search returns the cost to the target in each layer. Only the least of them is
// sure to be exact, and it is infinite if there is no path of use.
func (l *layeredPaths) search(q query) []float64 {
	clear(l.reached)
	clear(l.row(q.source, q.layers))
	come, toGo := l.hopsFrom(q.source), l.hopsFrom(q.target)
	l.queue = append(l.queue[:0], q.source)
	for next := 0; next < len(l.queue); next++ {
		tail := l.queue[next]
		l.queued[tail] = false
		from := l.row(tail, q.layers)
		for _, a := range l.graph.Out(tail) {
			head, improved := l.graph.Head(a), false
			if come[tail]+1+toGo[head] > come[q.target]+q.detour {
				continue
			}
			to, charge, most := l.row(head, q.layers)[:len(from)], q.charges[l.net.Fibre(a)*l.stride:][:len(from)], q.limit-q.floor*toGo[head]
			for s, sofar := range from {
				if cost := sofar + charge[s]; cost <= most && cost < to[s] {
					to[s], improved = cost, true
				}
			}
			switch {
			case !improved || l.queued[head]:
			case head == q.target:
				q.limit = min(q.limit, slices.Min(to))
			default:
				l.queued[head], l.queue = true, append(l.queue, head)
			}
		}
	}
	return l.row(q.target, q.layers)
}

// row returns a node's distances, which are infinite until a search has reached it.
func (l *layeredPaths) row(node, layers int) []float64 {
	row := l.distance[node*l.stride:][:layers]
	if !l.reached[node] {
		l.reached[node] = true
		for s := range row {
			row[s] = routing.Barred
		}
	}
	return row
}

// path returns the arcs of the last search's path in one layer.
func (l *layeredPaths) path(q query, first int) (arcs []instances.Arc) {
	for node := q.target; node != q.source; node = l.graph.Tail(arcs[len(arcs)-1]) {
		last, least := instances.Arc(0), routing.Barred
		for _, back := range l.graph.Out(node) {
			a, tail := back.Reverse(), l.graph.Head(back)
			if cost := l.distance[tail*l.stride+first] + q.charges[l.net.Fibre(a)*l.stride+first]; l.reached[tail] && cost < least {
				last, least = a, cost
			}
		}
		arcs = append(arcs, last)
	}
	slices.Reverse(arcs)
	return arcs
}
