package compare_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/model"
)

// provers returns exact, and milp with each formulation of a problem.
func provers(t testkit.T, problem instances.Problem) []compare.Method {
	methods := []compare.Method{testkit.Must(compare.ParseMethod("exact"))(t)}
	for _, f := range model.Formulations(problem) {
		methods = append(methods, testkit.Must(compare.ParseMethod("milp:formulation="+f.Name))(t))
	}
	return methods
}

// agree runs a prover and holds what it says against the known optimum. Only a
// paper formulation, being weak, may run out of time.
func agree(ctx context.Context, t testkit.T, in *instances.Instance, m compare.Method, optimum float64, feasible bool) {
	t.Helper()
	weak, opts := strings.HasSuffix(m.Name(), "=paper"), compare.Options{TimeLimit: 3 * time.Minute}
	if weak {
		opts.TimeLimit = time.Second
	}
	beats := func(a, b float64) bool { return in.Objective.Better(a, b) && !testkit.Close(a, b) }
	s, err := compare.Run(ctx, in, m, opts)
	switch {
	case err != nil:
		t.Fatalf("%s: %v", m.Name(), err)
	case feasible && s.Status == instances.Infeasible, !feasible && s.Status.HasPlan():
		t.Fatalf("%s says %s, but feasible is %v", m.Name(), s.Status, feasible)
	case feasible && s.Bound != nil && beats(optimum, *s.Bound):
		t.Fatalf("%s proves the bound %v by %s, but the optimum is %v", m.Name(), *s.Bound, s.BoundSource, optimum)
	case s.Status.HasPlan() && beats(*s.Objective, optimum), s.Status == instances.Optimal && beats(optimum, *s.Objective):
		t.Fatalf("%s is %s at %v, but the optimum is %v", m.Name(), s.Status, *s.Objective, optimum)
	case !weak && !strings.Contains(s.Note, "could move a slot") && s.Status != instances.Optimal && s.Status != instances.Infeasible:
		t.Fatalf("%s proved nothing: %s", m.Name(), s.Note)
	}
}

func TestEveryProofAgreesWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T, in *instances.Instance) {
		_, optimum, feasible := testkit.Exhaust(in)
		for _, m := range provers(t, in.Problem) {
			agree(t.Context(), t, in, m, optimum, feasible)
		}
	})
}
