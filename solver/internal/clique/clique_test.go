package clique

import (
	"math/rand/v2"
	"testing"

	"github.com/eonopt/eonopt/instances/generate"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/solver/internal/options"
)

func heaviestByEnumeration(g *Graph, from int, clique []int) (weight int) {
next:
	for v := from; v < len(g.members); v++ {
		for _, u := range clique {
			if !g.conflicts[v].has(u) {
				continue next
			}
		}
		weight = max(weight, g.widths[v]+heaviestByEnumeration(g, v+1, append(clique, v)))
	}
	return weight
}

func TestBothSearchesFindTheHeaviestClique(t *testing.T) {
	traffic := generate.NewProtected()
	traffic.Scenario = 3
	for seed := range uint64(20) {
		in, _, err := generate.Generate(traffic, generate.Settings{Demands: 22, Seed: seed})
		c := testkit.Must(options.NewCatalogue(t.Context(), testkit.Must(in, err)(t)))(t)
		branched, explored := NewGraph(t.Context(), c), NewGraph(t.Context(), c)
		branched.weight, explored.weight = 0, 0
		finished := branched.Branch(t.Context(), 1e6)
		explored.Explore(t.Context(), 3000, rand.New(rand.NewPCG(seed, 0)))
		for _, g := range []*Graph{branched, explored} {
			proof := testkit.Must(verify.Prove(t.Context(), in, g.Certificate()))(t)
			if want := heaviestByEnumeration(g, 0, nil); !finished || int(proof.Bound) != want {
				t.Errorf("seed %d: got %v (finished: %v), want %d", seed, proof.Bound, finished, want)
			}
		}
	}
}
