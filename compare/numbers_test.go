package compare_test

import (
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/solver"
)

func TestProofsHoldNearTheLimits(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T, tiny *instances.Instance) {
		_, optimum, feasible := testkit.Exhaust(tiny)
		in, factor := testkit.Extreme(t, tiny)
		t.Log(testkit.JSON(t, in))
		methods := provers(t, in.Problem)
		agree(t.Context(), t, in, methods[0], factor*optimum, feasible)
		agree(t.Context(), t, in, rapid.SampledFrom(methods[1:]).Draw(t, "milp"), factor*optimum, feasible)
	})
}

func TestLargeAndSmallNumbersGiveTheOptimum(t *testing.T) {
	t.Parallel()
	for name, optimum := range map[string]float64{"late-times": 160, "huge-reach": 10, "tiny-worths": 1e-5, "overstated": 3000002} {
		in := testkit.Fault(t, name)
		for _, m := range provers(t, in.Problem) {
			s := testkit.Must(compare.Run(t.Context(), in, m, compare.Options{}))(t)
			if s.Status != instances.Optimal || !testkit.Close(*s.Objective, optimum) || !testkit.Close(*s.Bound, optimum) {
				t.Errorf("%s, %s: got %+v, want the optimum %v", name, m.Name(), s, optimum)
			}
		}
		for _, fractional := range []bool{true, false} {
			m := testkit.Must(model.Build(t.Context(), in, model.Options{}))(t)
			r := testkit.Must(solver.Relax(t.Context(), in, m, fractional, solver.Options{}))(t)
			if in.Scale().Beats(optimum, *r.Bound) {
				t.Errorf("%s: the relaxation gives the bound %v, but the optimum is %v", name, *r.Bound, optimum)
			}
		}
	}
}

// A worth of 1 beside one of 10^12 is below what a solver can see.
func TestNoSolverProvesWhatItCannotSee(t *testing.T) {
	t.Parallel()
	in := testkit.OneLink(t, `"problem": "scheduled"`, 2, 1, `"slots": 1, "gbps": 1e12`, `"slots": 1, "gbps": 1`, `"slots": 1, "gbps": 2`)
	s := testkit.Must(compare.Run(t.Context(), in, testkit.Must(compare.ParseMethod("milp"))(t), compare.Options{}))(t)
	if *s.Bound < 1e12+2 || s.Status == instances.Optimal && *s.Objective != 1e12+2 {
		t.Errorf("%s at %v with the bound %v", s.Status, *s.Objective, *s.Bound)
	}
}

func TestABigMGivesAValidPlanOrTheCause(t *testing.T) {
	t.Parallel()
	in, paper := testkit.Fault(t, "wide"), testkit.Must(compare.ParseMethod("milp:formulation=paper"))(t)
	optimum := *testkit.Must(compare.Run(t.Context(), in, testkit.Must(compare.ParseMethod("exact"))(t), compare.Options{}))(t).Objective
	t.Run("highs", func(t *testing.T) {
		if s := testkit.Must(compare.Run(t.Context(), in, paper, compare.Options{}))(t); s.Status != instances.Optimal || *s.Objective != optimum {
			t.Errorf("got %+v, want the optimum %v", s, optimum)
		}
	})
	t.Run("glpk", func(t *testing.T) {
		testkit.Tool(t, "glpsol")
		opts := compare.Options{Options: solver.Options{Solver: "glpk"}, TimeLimit: time.Minute}
		if s := testkit.Must(compare.Run(t.Context(), in, paper, opts))(t); s.Bound != nil || !strings.Contains(s.Note, "could move a slot") {
			t.Errorf("got %+v, want no bound, and the cause", s)
		}
	})
}

// The presolve of HiGHS 1.15.1 takes this infeasible model for solved, and then finds its own answer wrong.
func TestAModelOnWhichPresolveFailsIsSolvedWithoutIt(t *testing.T) {
	slots := testkit.Must(compare.ParseMethod("milp:formulation=slots"))(t)
	if s := testkit.Must(compare.Run(t.Context(), testkit.Fault(t, "presolve-error"), slots, compare.Options{}))(t); s.Status != instances.Infeasible {
		t.Errorf("got %+v", s)
	}
}
