package packing

import (
	"math/rand/v2"
	"testing"

	"github.com/eonopt/eonopt/heuristics/multicast"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/generate"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

func TestDiveBeatsTheLayeredHeuristic(t *testing.T) {
	in, _, err := generate.Generate(generate.NewMulticast(), generate.Settings{Demands: 48, Slots: 13, Routing: instances.Candidates})
	c := testkit.Must(options.NewCatalogue(t.Context(), testkit.Must(in, err)(t)))(t)
	plan := testkit.Must(Dive(t.Context(), c, testkit.Must(prices.NewTable(in, in.Moments(), 1))(t), rand.New(rand.NewPCG(1, 0))))(t)
	layered := testkit.Must(multicast.Layered(t.Context(), in))(t)
	if v := verify.Check(in, instances.Plan(plan)); !v.Valid() || len(plan) <= len(layered.Allocations) {
		t.Errorf("it serves %d and layered %d: %v", len(plan), len(layered.Allocations), v.Err())
	}
}
