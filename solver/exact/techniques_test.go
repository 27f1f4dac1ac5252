package exact

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/solver"
	"github.com/eonopt/eonopt/solver/bounds"
)

// alone returns what one technique makes of an instance, with no other bound.
func alone(t *testing.T, in *instances.Instance, technique technique) *instances.Solution {
	t.Helper()
	r, ctx := newRun(t.Context(), in, solver.Options{})
	defer r.best.Stop()
	r.runHeuristics(ctx, r.best)
	if !r.survey(ctx) || !technique.applies(r) {
		t.Fatalf("%s does not apply", technique.name)
	}
	r.giveTurn(ctx, technique)
	return testkit.Must(r.best.Solution())(t)
}

// ring has five nodes, and from each a demand of width 2 to the node after next.
// On the short way round, each meets its two neighbours and no other: the load
// and the heaviest clique are 4, a slot holds two demands, and the optimum is 6.
func ring(t *testing.T, settings string) *instances.Instance {
	t.Helper()
	var links, demands []string
	for v := range 5 {
		links = append(links, fmt.Sprintf(`{"from": %d, "to": %d}`, v, (v+1)%5))
		demands = append(demands, fmt.Sprintf(`{"source": %d, "targets": [%d], "slots": 2}`, v, (v+2)%5))
	}
	return testkit.Parse(t, fmt.Sprintf(`{"problem": "rsa", %s, "demands": [%s],
		"network": {"spectrum": "shared", "nodes": [0, 1, 2, 3, 4], "links": [%s]}}`, settings, strings.Join(demands, ","), strings.Join(links, ",")))
}

func TestAnOddCycleNeedsMoreThanItsLoad(t *testing.T) {
	for _, technique := range []technique{colouringBound, smallCores} {
		if s := alone(t, ring(t, `"routing": "fixed"`), technique); s.Status != instances.Optimal || *s.Bound != 6 {
			t.Errorf("%s: got %+v", technique.name, s)
		}
	}
}

// Three demands between the leaves of a star meet pairwise, though no link carries
// more than two. Their second routes differ only beyond the leaves.
func TestCliqueCutsSeeWhatLoadsDoNot(t *testing.T) {
	in := testkit.Parse(t, `{"problem": "rsa", "k": 2, "network": {"spectrum": "shared", "nodes": ["hub", "A", "B", "C", "D", "E"], "links": [
		{"from": "hub", "to": "A"}, {"from": "hub", "to": "B"}, {"from": "hub", "to": "C"},
		{"from": "D", "to": "A"}, {"from": "D", "to": "E"}, {"from": "E", "to": "A"}]},
		"demands": [{"source": "D", "targets": ["B"], "slots": 1}, {"source": "B", "targets": ["C"], "slots": 1}, {"source": "C", "targets": ["D"], "slots": 1}]}`)
	for want, technique := range map[float64]technique{2: capacityModel, 3: cliqueCuts} {
		if s := alone(t, in, technique); s.Bound == nil || *s.Bound != want {
			t.Errorf("%s: got %+v, want the bound %v", technique.name, s, want)
		}
	}
}

// Three transfers of width 2 share 3 slots for 2 time slots. Their area fits, but
// no two lie side by side, so only two are served.
func TestSlotPricesSeeWhatLinkPricesDoNot(t *testing.T) {
	settings := `"problem": "deadline", "slot_seconds": 1, "modes": [{"gbps": 10, "modulation": "a", "width": 2, "reach_km": 5}]`
	in := testkit.OneLink(t, settings, 3, 2, `"volume": 10`, `"volume": 10`, `"volume": 10`)
	for want, technique := range map[float64]technique{30: lagrangian, 20: slotPrices} {
		if s := alone(t, in, technique); s.Bound == nil || *s.Bound != want {
			t.Errorf("%s: got %+v, want the bound %v", technique.name, s, want)
		}
	}
}

func TestSlotPricesSurviveAFile(t *testing.T) {
	settings := `"problem": "deadline", "slot_seconds": 1, "modes": [{"gbps": 10, "modulation": "a", "width": 2, "reach_km": 5}]`
	in := testkit.OneLink(t, settings, 3, 2, `"volume": 10`, `"volume": 10`, `"volume": 10`)
	var file bytes.Buffer
	if err := in.WriteSolution(&file, alone(t, in, slotPrices)); err != nil {
		t.Fatal(err)
	}
	s := testkit.Must(in.ReadSolution(&file))(t)
	if proof, err := verify.CheckBound(t.Context(), in, s); err != nil || proof.Bound != 20 || !s.Certificate.BySlot {
		t.Errorf("got %+v: %v", proof, err)
	}
}

// Three demands between the leaves of a star, in a band of 2: any two fit.
func TestTheCliqueModelSeesWhatLoadsDoNot(t *testing.T) {
	in := testkit.Parse(t, `{"problem": "scheduled", "flows": 2, "network": {"slots": 2, "spectrum": "shared", "nodes": ["hub", "A", "B", "C"],
		"links": [{"from": "hub", "to": "A"}, {"from": "hub", "to": "B"}, {"from": "hub", "to": "C"}]}, "demands": [
		{"source": "A", "targets": ["B"], "slots": 1, "gbps": 10, "end": 2},
		{"source": "B", "targets": ["C"], "slots": 1, "gbps": 10, "end": 2},
		{"source": "C", "targets": ["A"], "slots": 1, "gbps": 10, "start": 1, "end": 3}]}`)
	for want, technique := range map[float64]technique{30: capacityModel, 20: cliqueModel} {
		if s := alone(t, in, technique); s.Bound == nil || *s.Bound != want {
			t.Errorf("%s: got %+v, want the bound %v", technique.name, s, want)
		}
	}
}

// Starting from first fit, negotiation alone finds the optimum of a tiny instance.
func TestNegotiationFindsTheOptimum(t *testing.T) {
	testkit.CheckSpectrum(t, func(t *rapid.T, in *instances.Instance) {
		_, optimum, feasible := testkit.Exhaust(in)
		r, ctx := newRun(t.Context(), in, solver.Options{})
		defer r.best.Stop()
		r.nextHeuristic(ctx)
		if !feasible || !r.survey(ctx) || !negotiation.applies(r) {
			return
		}
		r.best.Prove(bounds.Bound{Value: optimum})
		r.giveTurn(ctx, negotiation)
		if s := testkit.Must(r.best.Solution())(t); s.Status != instances.Optimal {
			t.Fatalf("got %v, for an optimum of %v", *s.Objective, optimum)
		}
	})
}
