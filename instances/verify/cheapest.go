package verify

import (
	"container/heap"
	"context"
	"math"
	"slices"

	"github.com/eonopt/eonopt/instances"
)

// cheapest bounds from below what a demand's route can cost. It is exact for
// listed routes, and for one path or an unlimited pair of paths.
type cheapest struct {
	ctx   context.Context
	in    *instances.Instance
	net   *instances.Network
	scope *instances.Scope
	out   [][]instances.Arc // by node

	heads  []int       // by arc
	metres []float64   // by arc
	apart  [][]float64 // see metresFrom

	demand int // whose routes are listed
	listed []listedRoute
}

type listedRoute struct {
	arcs     []instances.Arc
	fibres   []int
	channels []channel
	depth    float64
}

func newCheapest(ctx context.Context, in *instances.Instance) *cheapest {
	c := &cheapest{ctx: ctx, in: in, net: &in.Network, scope: in.Scope(ctx), out: make([][]instances.Arc, len(in.Network.Nodes)), demand: -1}
	for a := range instances.Arc(c.net.NumArcs()) {
		tail, head := c.net.Ends(a)
		c.out[tail], c.heads, c.metres = append(c.out[tail], a), append(c.heads, head), append(c.metres, metres(c.net.KM(a)))
	}
	c.apart = make([][]float64, len(c.out))
	return c
}

func metres(km float64) float64 { return math.Round(km * 1000) }

func (c *cheapest) head(a instances.Arc) int { return c.heads[a] }

// cost returns at most the least that a route of demand d within the reach (if
// set) pays for its fibres and, if arcCost is set, for its arcs.
func (c *cheapest) cost(d int, reachKM float64, charges []float64, arcCost func(instances.Arc) float64) float64 {
	reach, demand := never, &c.in.Demands[d]
	if reachKM > 0 {
		reach = metres(reachKM)
	}
	if arcCost == nil {
		arcCost = func(instances.Arc) float64 { return 0 }
	}
	if c.in.Routing != instances.Free {
		return c.listedCost(d, reach, charges, arcCost)
	}
	// A tree, or a pair of disjoint paths, never uses a fibre twice.
	weights := make([]float64, c.net.NumArcs())
	for a := range instances.Arc(len(weights)) {
		weights[a] = charges[c.net.Fibre(a)] + arcCost(a)
	}
	least := 0.0
	if len(demand.Targets) > 1 {
		least = c.tree(demand, weights, reach)
	}
	for _, target := range demand.Targets {
		if c.ctx.Err() != nil {
			break
		}
		if len(demand.Targets) == 1 {
			least = max(least, c.path(demand.Source, target, weights, reach))
		}
		if demand.Protected {
			least = max(least, c.pair(demand.Source, target, weights))
		}
	}
	return least
}

func (c *cheapest) listedCost(d int, reach float64, charges []float64, arcCost func(instances.Arc) float64) float64 {
	least := never
	for _, route := range c.list(d) {
		cost := 0.0
		for _, fibre := range route.fibres {
			cost += charges[fibre]
		}
		for _, a := range route.arcs {
			cost += arcCost(a)
		}
		if route.depth <= reach {
			least = min(least, cost)
		}
	}
	return least
}

func (c *cheapest) list(d int) []listedRoute {
	if c.demand != d {
		c.demand, c.listed = d, nil
		for _, route := range c.scope.Routes(d) {
			r := listedRoute{arcs: distinct(route.Working, route.Backup), channels: channelsOf(c.in, d, route), depth: depth(c.in, d, route.Working)}
			r.fibres = c.net.Fibres(r.arcs)
			c.listed = append(c.listed, r)
		}
	}
	return c.listed
}

// leastDepth returns the distance in metres to the furthest target of demand d.
func (c *cheapest) leastDepth(d int) (depth float64) {
	for _, target := range c.in.Demands[d].Targets {
		depth = max(depth, c.metresFrom(c.in.Demands[d].Source)[target])
	}
	return depth
}

// metresFrom returns the length of the shortest path between a node and each other.
func (c *cheapest) metresFrom(node int) []float64 {
	if c.apart[node] == nil {
		c.apart[node], _ = c.distances(node, c.metres)
	}
	return c.apart[node]
}

// distances is the Bellman-Ford algorithm. It also returns each node's last arc.
func (c *cheapest) distances(source int, weights []float64) ([]float64, []instances.Arc) {
	distance, last := slices.Repeat([]float64{never}, len(c.out)), make([]instances.Arc, len(c.out))
	distance[source] = 0
	for queue := []int{source}; len(queue) > 0 && c.ctx.Err() == nil; queue = queue[1:] {
		for _, a := range c.out[queue[0]] {
			if head, d := c.head(a), distance[queue[0]]+weights[a]; d < distance[head] {
				distance[head], last[head] = d, a
				if !slices.Contains(queue[1:], head) {
					queue = append(queue, head)
				}
			}
		}
	}
	return distance, last
}

// pair returns the cost of two link-disjoint paths (Suurballe).
func (c *cheapest) pair(source, target int, weights []float64) float64 {
	distance, last := c.distances(source, weights)
	if distance[target] == never {
		return never
	}
	residual := slices.Repeat([]float64{never}, len(weights))
	for tail, arcs := range c.out {
		for _, a := range arcs {
			if distance[tail] != never && weights[a] != never {
				residual[a] = max(0, weights[a]+distance[tail]-distance[c.head(a)])
			}
		}
	}
	for node := target; node != source; node = c.head(last[node].Reverse()) {
		residual[last[node]], residual[last[node].Reverse()] = never, 0
	}
	detour, _ := c.distances(source, residual)
	return 2*distance[target] + detour[target]
}

// maxLabels is where the search for a path within reach settles for a bound.
const maxLabels = 100_000

// path returns the cost of the cheapest path within reach. It extends paths in
// order of cost, keeping those that are shorter than any cheaper one.
func (c *cheapest) path(source, target int, weights []float64, reach float64) float64 {
	if reach == never {
		distance, _ := c.distances(source, weights)
		return distance[target]
	}
	shortest, queue := slices.Repeat([]float64{never}, len(c.out)), &labels{{node: source}}
	for taken := 0; queue.Len() > 0; taken++ {
		l := heap.Pop(queue).(label)
		if l.node == target || taken == maxLabels {
			return l.cost
		}
		if l.metres >= shortest[l.node] {
			continue
		}
		shortest[l.node] = l.metres
		for _, a := range c.out[l.node] {
			if next := (label{c.head(a), l.cost + weights[a], l.metres + c.metres[a]}); next.metres <= reach {
				heap.Push(queue, next)
			}
		}
	}
	return never
}

type label struct {
	node         int
	cost, metres float64
}

type labels []label

func (q labels) Len() int           { return len(q) }
func (q labels) Less(i, j int) bool { return q[i].cost < q[j].cost }
func (q labels) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *labels) Push(x any)        { *q = append(*q, x.(label)) }

func (q *labels) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
