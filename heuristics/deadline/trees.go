package deadline

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/internal/routing"
)

// A Tree is a way to build a multicast tree.
type Tree int

// The trees.
const (
	ShortestDistance  Tree = iota // SD, Algorithm 1
	CheapestInsertion             // CI, Algorithm 2
)

// Balance holds the parameters of utilisation balancing (equation 2).
type Balance struct {
	Alpha float64 // the utilisation above which a link costs more
	Beta  float64 // how steeply, from 0 to 1
}

// TunedBalance returns the parameters of Table VI for a network's name. A
// network that the table lacks gets those of UBN24.
func TunedBalance(network string, tree Tree) Balance {
	table := map[string][2]Balance{
		"euro16": {ShortestDistance: {0.5, 0.4}, CheapestInsertion: {0.6, 0.5}},
		"euro28": {ShortestDistance: {0.45, 0.7}, CheapestInsertion: {0.4, 0.65}},
		"ubn24":  {ShortestDistance: {0.4, 0.6}, CheapestInsertion: {0.4, 0.65}},
	}
	if row, ok := table[strings.ToLower(network)]; ok {
		return row[tree]
	}
	return table["ubn24"][tree]
}

type builder struct {
	Algorithm
	in           *instances.Instance
	scope        *instances.Scope
	graph        *routing.Graph
	finder       *routing.Finder
	length, cost routing.Weights
	used         []int // by arc
}

func newBuilder(ctx context.Context, in *instances.Instance, algorithm Algorithm) *builder {
	g := routing.New(&in.Network).Until(ctx)
	return &builder{
		Algorithm: algorithm, in: in, scope: in.Scope(ctx), graph: g, finder: routing.NewFinder(g),
		length: g.ByLength(), cost: g.ByLength(), used: make([]int, g.NumArcs()),
	}
}

// build returns the tree of demand d, or nil.
func (b *builder) build(d int, window []spectrum.Segment) []instances.Arc {
	if b.Balance != nil {
		b.reprice(window)
	}
	switch demand := &b.in.Demands[d]; {
	case b.in.Routing != instances.Free:
		return b.cheapestListed(d)
	case b.Tree == CheapestInsertion:
		return b.finder.CheapestInsertion(demand.Source, demand.Targets, b.cost)
	default:
		return b.finder.ShortestTree(demand.Source, b.cost).Span(demand.Targets...)
	}
}

// reprice raises the cost of the arcs that are busy between now and the
// deadline (equations 1 and 2, Algorithm 3).
func (b *builder) reprice(window []spectrum.Segment) {
	clear(b.used)
	duration := 0
	for _, s := range window {
		duration += s.End - s.Start
		for a := range b.used {
			b.used[a] += (s.End - s.Start) * s.Load(instances.Arc(a))
		}
	}
	for a, used := range b.used {
		b.cost[a] = b.length[a]
		if util := float64(used) / float64(b.in.Band()*duration); util > b.Balance.Alpha {
			b.cost[a] *= 1 + 1/(1-util*b.Balance.Beta)
		}
	}
}

// cheapestListed picks the route of the scope that best meets the tree's aim:
// the least total cost for CI, and the least summed cost to the targets for SD.
func (b *builder) cheapestListed(d int) []instances.Arc {
	routes := b.scope.Routes(d)
	if len(routes) == 0 {
		return nil
	}
	cost := func(route instances.Route) (sum float64) {
		if b.Tree == CheapestInsertion {
			return b.cost.Sum(route.Working)
		}
		tree := b.finder.ShortestTree(b.in.Demands[d].Source, b.length.Only(route.Working))
		for _, target := range b.in.Demands[d].Targets {
			sum += b.cost.Sum(tree.Span(target))
		}
		return sum
	}
	return slices.MinFunc(routes, func(p, q instances.Route) int { return cmp.Compare(cost(p), cost(q)) }).Working
}
