package routing

import (
	"math/rand/v2"
	"slices"
	"testing"
)

type link struct {
	from, to int
	km       float64
}

type topology struct {
	nodes int
	links []link
}

func (t topology) NumNodes() int    { return t.nodes }
func (t topology) NumArcs() int     { return 2 * len(t.links) }
func (t topology) KM(a Arc) float64 { return t.links[a.Link()].km }

func (t topology) Ends(a Arc) (int, int) {
	if l := t.links[a.Link()]; a%2 == 0 {
		return l.from, l.to
	}
	return t.links[a.Link()].to, t.links[a.Link()].from
}

// randomGraph has many ties, parallel links and links of no length.
func randomGraph(seed uint64, nodes, links int) *Graph {
	r, t := rand.New(rand.NewPCG(seed, 0)), topology{nodes: nodes}
	for range links {
		ends := r.Perm(nodes)
		t.links = append(t.links, link{ends[0], ends[1], []float64{0, 0.1, 0.2, 0.3, 0.3}[r.IntN(5)]})
	}
	return New(t)
}

// simplePaths lists every simple path by depth-first search, in the package's order.
func simplePaths(g *Graph, source, target int) (paths [][]Arc) {
	var walk func(path []Arc, nodes []int)
	walk = func(path []Arc, nodes []int) {
		if nodes[len(nodes)-1] == target {
			paths = append(paths, slices.Clone(path))
			return
		}
		for _, a := range g.Out(nodes[len(nodes)-1]) {
			if !slices.Contains(nodes, g.Head(a)) {
				walk(append(path, a), append(nodes, g.Head(a)))
			}
		}
	}
	walk(nil, []int{source})
	slices.SortFunc(paths, g.comparePaths)
	return paths
}

func TestPathsComeInOrder(t *testing.T) {
	for seed := range uint64(300) {
		g := randomGraph(seed, 6, 10)
		if got, want := slices.Collect(g.Paths(0, 5)), simplePaths(g, 0, 5); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestTiesGoToFewerArcsAndThenEarlierNodes(t *testing.T) {
	g := New(topology{4, []link{{0, 2, 0.1}, {2, 3, 0.2}, {0, 1, 0.2}, {1, 3, 0.1}, {3, 0, 0.3}}})
	if got, want := slices.Collect(g.Paths(0, 3)), [][]Arc{{9}, {4, 6}, {0, 2}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFinderAgreesWithGonum(t *testing.T) {
	for seed := range uint64(300) {
		g := randomGraph(seed, 12, 18)
		w := g.ByLength().Without(0)
		if got, want := NewFinder(g).ShortestTree(0, w), g.ShortestTree(0, w); !slices.Equal(got.parent, want.parent) {
			t.Fatalf("seed %d: got %v, want %v", seed, got.parent, want.parent)
		}
	}
}

func TestDisjointPairIsTheShortest(t *testing.T) {
	for seed := range uint64(300) {
		g, best := randomGraph(seed, 6, 9), int64(-1)
		paths := simplePaths(g, 0, 5)
		for i, p := range paths {
			for _, q := range paths[:i] {
				if length := g.Length(p...) + g.Length(q...); Disjoint(p, q) && (best < 0 || length < best) {
					best = length
				}
			}
		}
		pair, ok := g.DisjointPair(0, 5, g.ByLength())
		r := Request{Source: 0, Targets: []int{5}}
		if ok != (best >= 0) || ok && (g.Length(pair.Arcs()...) != best || !Disjoint(pair.Working, pair.Backup) || !g.Spans(r, pair.Working) || !g.Spans(r, pair.Backup)) {
			t.Fatalf("seed %d: got %v (%v), want a length of %d", seed, pair, ok, best)
		}
	}
}

func TestAllRoutesListsEachTreeOnce(t *testing.T) {
	for seed := range uint64(60) {
		g, r := randomGraph(seed, 5, 7), Request{Source: 0, Targets: []int{3, 4}, Reach: []int64{Unlimited, 400}[seed%2]}
		want := 0
		for set := range 1 << g.NumArcs() {
			var arcs []Arc
			for a := range Arc(g.NumArcs()) {
				if set>>a&1 == 1 {
					arcs = append(arcs, a)
				}
			}
			if g.Spans(r, arcs) && len(g.Prune(r, arcs)) == len(arcs) && g.InReach(r, Route{Working: arcs}) {
				want++
			}
		}
		routes, all := g.AllRoutes(r, 1000)
		if !all || len(routes) != want || slices.ContainsFunc(routes, func(route Route) bool { return !g.Spans(r, route.Working) }) {
			t.Fatalf("seed %d: got %d trees (all: %v), want %d", seed, len(routes), all, want)
		}
		if _, all := g.AllRoutes(r, want-1); all && want > 0 {
			t.Fatalf("seed %d: %d trees fit in a limit of %d", seed, want, want-1)
		}
	}
}

func BenchmarkShortestTree(b *testing.B) {
	g := randomGraph(1, 28, 60)
	w, finder := g.ByLength(), NewFinder(g)
	b.Run("gonum", func(b *testing.B) {
		for b.Loop() {
			g.ShortestTree(0, w)
		}
	})
	b.Run("finder", func(b *testing.B) {
		for b.Loop() {
			finder.ShortestTree(0, w)
		}
	})
}
