package external

import (
	"context"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver/highs"
)

// readBack reads a log and files as a solver's answer to "minimise x, with x at least 3".
func readBack(t *testing.T, solver string, o outcome, log string, files map[string]string) highs.Result {
	t.Helper()
	m, family := milp.New(t.Context(), "test"), &milp.Family{Name: "least"}
	x := m.Var(&milp.Symbol{Name: "x", Kind: milp.Integer}, milp.Index{}, 0, 100)
	m.Require(family, milp.Index{}, x, milp.AtLeast, milp.Const(3))
	m.Minimize(family, x)
	o.dir = t.TempDir()
	testkit.Must(io.WriteString(&o.log, log))(t)
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(o.dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	s := &Solver{backend: backends[slices.Index(Names(), solver)]}
	return testkit.Must(s.read(m, &o))(t)
}

func TestAProofCountsOnlyIfItCameInTime(t *testing.T) {
	for _, c := range []struct {
		solver, answer, log string
		claim               highs.Status
	}{
		{"cbc", "Integer infeasible - objective value 3\n 0 x 3 1\n", "Pre-processing says infeasible or unbounded", highs.Infeasible},
		{"cbc", "Optimal - objective value 5\n 0 x 5 1\n", "Objective value: 5", highs.Optimal},
		{"glpk", "s mip 1 1 n 0\nj 1 0\ne o f\n", "PROBLEM HAS NO INTEGER FEASIBLE SOLUTION", highs.Infeasible},
		{"glpk", "s mip 1 1 o 5\nj 1 5\ne o f\n", "+ 1: >>>>> 5.0e+00 >= 4.9e+00", highs.Optimal},
		{"scip", "", "SCIP Status : problem is solved [infeasible]", highs.Infeasible},
		{"scip", "objective value: 5\nx 5\n", "SCIP Status : problem is solved [optimal solution found]\nDual Bound : +5.00e+00", highs.Optimal},
		{"gurobi", "", "Model is infeasible", highs.Infeasible},
		{"gurobi", "x 5\n", "Optimal solution found\nBest objective 5.0e+00, best bound 5.0e+00", highs.Optimal},
		{"cplex", "", "MIP - Integer infeasible", highs.Infeasible},
		{"cplex", `<header solutionStatusValue="101"/><variable name="x" value="5"/>`, "Current MIP best bound = 5.0e+00", highs.Optimal},
	} {
		files := map[string]string{solutionFile: c.answer}
		if r := readBack(t, c.solver, outcome{exited: true}, c.log, files); r.Status != c.claim {
			t.Errorf("%s in time: got the status %v, want %v", c.solver, r.Status, c.claim)
		}
		r := readBack(t, c.solver, outcome{exited: true, late: true}, c.log, files)
		if r.Status != highs.Stopped || !math.IsInf(r.Bound, -1) || (r.Objective == 5) != (c.claim == highs.Optimal) {
			t.Errorf("%s claims %v too late: got %+v", c.solver, c.claim, r)
		}
	}
}

func TestWhatIsKeptOfAStoppedRun(t *testing.T) {
	none := math.Inf(-1)
	for name, c := range map[string]struct {
		solver, answer, log string
		plan                []float64
		bound               float64
	}{
		"a plan and a bound":  {"cbc", "Stopped on time - objective value 5\n 0 x 5 1\n", "Objective value: 5\nLower bound: 2.500", []float64{5}, 2.499},
		"a bound with no gap": {"cbc", "Stopped on time - objective value 5\n 0 x 5 1\n", "Objective value: 5\nLower bound: 5.000", []float64{5}, none},
		"a relaxation":        {"cbc", "Stopped on time (no integer solution - continuous used) - objective value 3\n 0 x 3 1\n", "Lower bound: 3.000", nil, 2.999},
		"half a relaxation":   {"cbc", "Stopped on iterations - objective value 1\n 0 x 1 1\n", "", nil, none},
		"the optimum of the root": {
			"gurobi", "x 5\n", "Barrier solved model in 9 iterations\nOptimal objective 2.5e+00\nTime limit reached\nBest objective 5.0e+00, best bound 2.5e+00", []float64{5}, 2.4,
		},
	} {
		r := readBack(t, c.solver, outcome{exited: true}, c.log, map[string]string{solutionFile: c.answer})
		if r.Status != highs.Stopped || !slices.Equal(r.Values, c.plan) || r.Bound != c.bound && math.Abs(r.Bound-c.bound) > 1e-9 {
			t.Errorf("%s: got %+v", name, r)
		}
	}
}

func TestTheLastWholePlanIsKept(t *testing.T) {
	r := readBack(t, "glpk", outcome{late: true}, "", map[string]string{
		"saved999.sol": "s mip 1 1 f 60\nj 1 60\ne o f\n", "saved1000.sol": "s mip 1 1 f 50\nj 1 50\ne o f\n", "saved1001.sol": "s mip 1 1 f 40\nj 1 4",
	})
	if r.Objective != 50 {
		t.Errorf("got %+v", r)
	}
}

// An interrupt leaves glpsol's saved plans, but no answer.
func TestGLPKSavesItsPlansOnTheWay(t *testing.T) {
	testkit.Tool(t, "glpsol")
	in, optimum := small(t, instances.Protected)
	s, m, dir := testkit.Must(Find(t.Context(), "glpk"))(t), build(t, in, "paper"), t.TempDir()
	if err := writeModel(t.Context(), m.Model, filepath.Join(dir, modelFile)); err != nil {
		t.Fatal(err)
	}
	o := testkit.Must(s.run(t.Context(), dir, 1))(t)
	if err := os.Remove(filepath.Join(dir, solutionFile)); err != nil {
		t.Fatal(err)
	}
	o.late, o.exited = true, false
	r := testkit.Must(s.read(m.Model, o))(t)
	if r.Values == nil {
		t.Fatalf("no plan:\n%s", &o.log)
	}
	checkValues(t, in, m, r.Values, optimum)
}

// A lapsed context has a deadline in the past, but never ends. The solver gets
// the shortest limit, and stops by itself.
type lapsed struct{ context.Context }

func (lapsed) Deadline() (time.Time, bool) { return time.Unix(1, 0), true }

func TestNoSolverRefutesAFeasibleModelForLackOfTime(t *testing.T) {
	in := testkit.Must(instances.Load("testdata/cbc-timeout.json"))(t)
	eachSolver(t, func(t *testing.T, s *Solver) {
		m := build(t, in, "")
		if s.viaPython { // the free licences refuse that size
			m = build(t, testkit.Cases(t, "scheduled-5")[0].Instance, "paper")
		}
		ended, cancel := context.WithCancel(t.Context())
		cancel()
		for _, ctx := range []context.Context{lapsed{t.Context()}, ended} {
			if r := testkit.Must(s.Solve(ctx, m.Model, 1))(t); r.Status == highs.Infeasible {
				t.Errorf("got %+v", r)
			}
		}
	})
}
