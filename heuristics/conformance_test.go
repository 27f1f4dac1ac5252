package heuristics_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/eonopt/eonopt/heuristics"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

// withVariants returns a problem's heuristics and their usual variants.
func withVariants(t testkit.T, problem instances.Problem) []heuristics.Heuristic {
	list := heuristics.For(problem)
	for _, h := range list {
		for _, settings := range h.Variants {
			list = append(list, testkit.Must(h.With(settings))(t))
		}
	}
	return list
}

// conform checks that every heuristic is valid, repeatable and no better than the optimum.
func conform(ctx context.Context, t testkit.T, in *instances.Instance, optimum float64, feasible bool) {
	t.Helper()
	for _, h := range withVariants(t, in.Problem) {
		s := testkit.Must(h.Run(ctx, in, 1))(t)
		if again := testkit.Must(h.Run(ctx, in, 1))(t); !reflect.DeepEqual(s.Allocations, again.Allocations) {
			t.Fatalf("%s gives different plans for the same seed", h.Name)
		}
		if !s.Status.HasPlan() {
			if in.Objective.Maximised() || s.Note == "" {
				t.Fatalf("%s gives no plan, with the note %q", h.Name, s.Note)
			}
			continue
		}
		v := verify.Check(in, s)
		if !v.Valid() {
			t.Fatalf("%s: %v", h.Name, v.Err())
		}
		if !feasible || in.Objective.Better(v.Objective, optimum) && !testkit.Close(v.Objective, optimum) {
			t.Fatalf("%s reaches %v, which beats the optimum %v (feasible: %v)", h.Name, v.Objective, optimum, feasible)
		}
		for name, value := range heuristics.Metrics(in, s.Allocations) {
			if math.IsNaN(value) || math.IsInf(value, 0) || value < 0 {
				t.Fatalf("%s has the metric %s = %v", h.Name, name, value)
			}
		}
	}
}

func TestHeuristicsConformOnTinyInstances(t *testing.T) {
	testkit.Check(t, func(t *rapid.T, in *instances.Instance) {
		_, optimum, feasible := testkit.Exhaust(in)
		conform(t.Context(), t, in, optimum, feasible)
	})
}

func TestHeuristicsConformOnTheCases(t *testing.T) {
	for _, c := range testkit.Cases(t, "*") {
		t.Run(c.Name, func(t *testing.T) { conform(t.Context(), t, c.Instance, *c.Optimal.Objective, true) })
	}
}

func TestHeuristicsStopWithTheirContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, h := range heuristics.All() {
		in := testkit.Cases(t, string(h.Problem)+"-1")[0].Instance
		if _, err := h.Run(ctx, in, 1); !errors.Is(err, context.Canceled) {
			t.Errorf("%s returned %v after its context ended", h.Name, err)
		}
	}
}
