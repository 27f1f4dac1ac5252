package verify_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

func TestClaimsThatThePlanContradictsAreRefused(t *testing.T) {
	for name, want := range map[string]string{"overstated": "states the objective 3000002", "unmet": "its bound 2 does not meet"} {
		in := testkit.Fault(t, name)
		s := testkit.Must(in.ReadSolution(strings.NewReader(testkit.FaultText(t, name+"-solution"))))(t)
		if err := verify.Check(in, s).Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}

func TestClaimsMayBeRoundedButNotByADecision(t *testing.T) {
	in := testkit.OneLink(t, `"problem": "scheduled"`, 2, 1, `"slots": 1, "gbps": 5e-8`, `"slots": 1, "gbps": 5e-8`)
	s := instances.Plan([]instances.Allocation{{Arcs: []instances.Arc{0}, Width: 1, End: 1}})
	for stated, valid := range map[float64]bool{5e-8: true, 5.00001e-8: true, 1e-7: false, 0: false} {
		s.Objective = &stated
		if verify.Check(in, s).Valid() != valid {
			t.Errorf("stating %v for a plan worth 5e-8: want valid %v", stated, valid)
		}
	}
}

func TestManyTinyPricesProveNothingMore(t *testing.T) {
	c := &instances.Certificate{Prices: append([]instances.Price{{Price: 1}}, slices.Repeat([]instances.Price{{Price: 1.3e-16}}, 150_000)...)}
	if proof := testkit.Must(verify.Prove(t.Context(), testkit.Fault(t, "three"), c))(t); proof.Bound != 3 {
		t.Errorf("the bound is %v, and the optimum 3", proof.Bound)
	}
}

// Wherever it is stopped, the judge gives its full answer or none.
func TestAStoppedJudgeSaysNothing(t *testing.T) {
	for _, c := range testkit.Cases(t, "*-2") {
		prices := &instances.Certificate{Prices: []instances.Price{{Price: 0.01}}}
		want := testkit.Must(verify.Prove(t.Context(), c.Instance, prices))(t)
		for asks := 0; asks < 1000; asks += 1 + asks/4 {
			v, err := verify.Judge(testkit.NewCountdown(t.Context(), asks), c.Instance, c.Optimal)
			if v.Valid() == errors.Is(err, context.Canceled) || asks == 0 && err == nil {
				t.Fatalf("%s, stopped after %d: the verdict %v with the error %v", c.Name, asks, v, err)
			}
			proof, err := verify.Prove(testkit.NewCountdown(t.Context(), asks), c.Instance, prices)
			if !errors.Is(err, context.Canceled) && (proof != want || asks == 0) {
				t.Fatalf("%s, stopped after %d: the proof %v with the error %v", c.Name, asks, proof, err)
			}
		}
	}
}
