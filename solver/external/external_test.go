package external

import (
	"bytes"
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/atomicfile"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/solver/highs"
)

func eachSolver(t *testing.T, test func(*testing.T, *Solver)) {
	if testing.Short() {
		t.Skip("nothing here is concurrent")
	}
	for _, name := range Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, err := Find(t.Context(), name)
			if err != nil {
				testkit.Skip(t, "%v", err)
			}
			test(t, s)
		})
	}
}

func build(t *testing.T, in *instances.Instance, formulation string) *model.Model {
	return testkit.Must(model.Build(t.Context(), in, model.Options{Formulation: formulation}))(t)
}

// small keeps a case's first demands, to fit the free licences and GLPK, and
// gives it names that would break a careless writer.
func small(t *testing.T, problem instances.Problem) (*instances.Instance, float64) {
	in := testkit.Cases(t, string(problem)+"-1")[0].Instance
	in.Demands = in.Demands[:map[instances.Problem]int{instances.Protected: 6, instances.Multicast: 4, instances.Malleable: 2, instances.Scheduled: 6, instances.Deadline: 3, instances.RSA: 4}[problem]]
	in.Name, in.Network.Nodes[0], in.Demands[0].ID = "End\nSubject To", "Köln \\ *x: >= 1\r\nENDATA", strings.Repeat("long", 200)
	return in, testkit.Must(highs.Solve(t.Context(), build(t, in, "").Matrix(), highs.Options{}))(t).Objective
}

func checkValues(t *testing.T, in *instances.Instance, m *model.Model, values []float64, optimum float64) {
	t.Helper()
	if v := verify.Check(in, instances.Plan(m.Decode(values))); !v.Valid() || !testkit.Close(v.Objective, optimum) {
		t.Errorf("%s: got %v, want %v: %v", in.Problem, v.Objective, optimum, v.Err())
	}
}

// solveLP runs a solver on the LP file, as a user would elsewhere.
func solveLP(t *testing.T, s *Solver, m *model.Model, change ...string) []float64 {
	t.Helper()
	cmd := testkit.Must(s.command(unlimitedLimit, 1))(t)
	for i := range cmd.Args {
		cmd.Args[i] = strings.NewReplacer(append(change, modelFile, "model.lp", "--freemps", "--lp")...).Replace(cmd.Args[i])
	}
	cmd.Dir = t.TempDir()
	if err := atomicfile.Write(filepath.Join(cmd.Dir, "model.lp"), m.WriteLP); err != nil {
		t.Fatal(err)
	}
	log, err := cmd.CombinedOutput()
	answer, errRead := os.ReadFile(filepath.Join(cmd.Dir, solutionFile))
	if err := errors.Join(err, errRead); err != nil {
		t.Fatalf("%v\n%s", err, log)
	}
	return testkit.Must(m.ReadValues(bytes.NewReader(answer)))(t)
}

func TestEverySolverReachesOurOptimumFromBothFiles(t *testing.T) {
	eachSolver(t, func(t *testing.T, s *Solver) {
		for _, problem := range instances.Problems() {
			in, optimum := small(t, problem)
			m := build(t, in, "")
			r := testkit.Must(s.Solve(t.Context(), m.Model, 1))(t)
			if r.Status != highs.Optimal || !testkit.Close(r.Bound, optimum) {
				t.Fatalf("%s: status %v and bound %v, want the optimum %v", problem, r.Status, r.Bound, optimum)
			}
			checkValues(t, in, m, r.Values, optimum)
			checkValues(t, in, m, solveLP(t, s, m), optimum)
			if s.name == "glpk" {
				checkValues(t, in, m, solveLP(t, s, m, "--write", "--output"), optimum)
			}
		}
	})
}

func TestCBCSolvesTheFirstCases(t *testing.T) {
	testkit.Tool(t, "cbc")
	s := testkit.Must(Find(t.Context(), "cbc"))(t)
	for _, problem := range instances.Problems() {
		t.Run(string(problem), func(t *testing.T) {
			t.Parallel()
			if testing.Short() {
				t.Skip("nothing here is concurrent")
			}
			c := testkit.Cases(t, string(problem)+"-1")[0]
			m := build(t, c.Instance, "")
			ctx, cancel := context.WithTimeout(t.Context(), 40*time.Second)
			defer cancel()
			r := testkit.Must(s.Solve(ctx, m.Model, 1))(t)
			if r.Status != highs.Optimal {
				t.Fatalf("no proof: %v to %v", r.Objective, r.Bound)
			}
			checkValues(t, c.Instance, m, r.Values, *c.Optimal.Objective)
			checkValues(t, c.Instance, m, solveLP(t, s, m), *c.Optimal.Objective)
		})
	}
}

func TestInfeasibleAndUnfinishedRuns(t *testing.T) {
	eachSolver(t, func(t *testing.T, s *Solver) {
		in := testkit.Cases(t, "protected-table-1")[0].Instance
		in.Network.Slots = 199
		if r := testkit.Must(s.Solve(t.Context(), build(t, in, "paper").Model, 1))(t); r.Status != highs.Infeasible {
			t.Errorf("199 slots gave the status %v", r.Status)
		}
		c := testkit.Cases(t, "scheduled-5")[0]
		ctx, cancel := context.WithTimeout(t.Context(), 1500*time.Millisecond)
		defer cancel()
		m := build(t, c.Instance, "paper")
		r := testkit.Must(s.Solve(ctx, m.Model, 1))(t)
		if optimum := *c.Optimal.Objective; r.Status == highs.Infeasible || r.Bound < optimum-1e-6 || r.Values != nil && (r.Objective > optimum+1e-6 || m.Check(r.Values) != nil) {
			t.Errorf("status %v, from %v to %v, around the optimum %v", r.Status, r.Objective, r.Bound, optimum)
		}
	})
}

func TestAPrintedBoundIsRoundedSafely(t *testing.T) {
	for line, want := range map[string]float64{"b 12.346": 12.345, "b -1.25e+02": -126, "b 1\nb 20": 19, "b 1e+20": math.Inf(-1), "": math.Inf(-1)} {
		bound, unit := printedBound(pattern("^b "+number), line)
		if got := bound - unit; got != want && !testkit.Close(got, want) {
			t.Errorf("%q gives %v, want %v", line, got, want)
		}
	}
}

// GLPK stops within a relative 1e-7 of its bound, here at 90000009.
func TestABoundHoldsAtLargeValues(t *testing.T) {
	in := testkit.OneLink(t, `"problem": "scheduled"`, 9, 1,
		`"slots": 2, "gbps": 20000004`, `"slots": 5, "gbps": 50000004`, `"slots": 3, "gbps": 30000005`,
		`"slots": 5, "gbps": 50000002`, `"slots": 2, "gbps": 20000003`, `"slots": 3, "gbps": 30000002`)
	eachSolver(t, func(t *testing.T, s *Solver) {
		if result := testkit.Must(s.Solve(t.Context(), build(t, in, "").Model, 1))(t); in.Scale().Round(result.Bound) < 90000011 {
			t.Errorf("the bound %f cuts off the optimum 90000011", result.Bound)
		}
	})
}
