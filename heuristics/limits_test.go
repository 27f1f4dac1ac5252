package heuristics_test

import (
	"context"
	"errors"
	"reflect"
	"testing"

	"github.com/eonopt/eonopt/heuristics"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

// Wherever it is stopped, a heuristic gives its whole plan or the context's error.
func TestAStoppedHeuristicGivesNoOtherPlan(t *testing.T) {
	for _, c := range testkit.Cases(t, "*-2") {
		for name, h := range heuristics.Lineup(c.Problem) {
			want := testkit.Must(h.Run(t.Context(), c.Instance, 1))(t)
			for asks := range 100 {
				s, err := h.Run(testkit.NewCountdown(t.Context(), asks), c.Instance, 1)
				if !errors.Is(err, context.Canceled) && (asks == 0 || !reflect.DeepEqual(s.Allocations, want.Allocations)) {
					t.Fatalf("%s on %s, stopped after %d: got %+v, %v", name, c.Name, asks, s, err)
				}
			}
		}
	}
}

// One demand has half a million channels to weigh.
func TestWDFMRAStopsWithinADemand(t *testing.T) {
	in := testkit.Fault(t, "many-slots")
	in.Demands = in.Demands[:1]
	for name, h := range heuristics.Lineup(in.Problem) {
		if name != "wdfmra" {
			continue
		}
		if _, err := h.Run(testkit.NewCountdown(t.Context(), 100), in, 1); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func TestTheLengthOfAWindowCostsNothing(t *testing.T) {
	for _, file := range []string{"long-window", "refused-window"} {
		in := testkit.Fault(t, file)
		for name, h := range heuristics.Lineup(in.Problem) {
			s, err := h.Run(testkit.NewCountdown(t.Context(), 1000), in, 1)
			if err != nil || len(s.Allocations) == 0 || !verify.Check(in, s).Valid() {
				t.Errorf("%s on %s: got %+v, %v", name, file, s, err)
			}
		}
	}
}
