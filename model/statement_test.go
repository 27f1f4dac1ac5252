package model_test

import (
	"bytes"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/model/mathprog"
	"github.com/eonopt/eonopt/solver"
	"github.com/eonopt/eonopt/solver/highs"
)

var (
	drawn    = flag.Int("statements", 1, "the instances for each scope and objective on which the statements are checked")
	drawSeed = flag.Int("statements.seed", 0, "the first seed of those instances")
)

func exported(t *testing.T, m *model.Model) string {
	t.Helper()
	var file bytes.Buffer
	if err := m.WriteMathProg(t.Context(), &file); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

// disagreement returns how a MathProg file differs from a model in its relaxation,
// its optimum or its plan, or "" if it does not.
func disagreement(t *testing.T, in *instances.Instance, m *model.Model, file string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "case.mod")
	if err := os.WriteFile(path, []byte(file), 0o600); err != nil {
		t.Fatal(err)
	}
	p, err := mathprog.Translate(t.Context(), path)
	if err != nil {
		t.Fatalf("%v in:\n%s", err, file)
	}
	opts := solver.Options{Threads: 1}
	for _, fractional := range []bool{true, false} {
		want := testkit.Must(solver.Relax(t.Context(), in, m, fractional, opts))(t)
		got, err := solver.SolveOwn(t.Context(), in, p, fractional, opts)
		if err != nil {
			return err.Error()
		}
		switch {
		case got.Status != want.Status:
			return fmt.Sprintf("relaxed %v: the status is %v and not %v", fractional, got.Status, want.Status)
		case got.Status == highs.Infeasible:
		case math.Abs(*got.Value-*want.Value) > 1e-5:
			return fmt.Sprintf("relaxed %v: the optimum is %v and not %v", fractional, *got.Value, *want.Value)
		case fractional || len(m.Dropped()) > 0:
		case !got.Verdict.Valid() || math.Abs(got.Verdict.Objective-*got.Value) > 1e-5:
			return fmt.Sprintf("the plan of %v is judged at %v: %v", *got.Value, got.Verdict.Objective, got.Verdict.Err())
		}
	}
	return ""
}

// withManyPaths adds, away from the rest, a demand with too many paths to list.
// Every formulation then routes by flows.
func withManyPaths(t *testing.T, in *instances.Instance) *instances.Instance {
	t.Helper()
	more, net := *in, &in.Network
	first := len(net.Nodes)
	more.Network.Nodes, more.Network.Links = append(slices.Clone(net.Nodes), "W", "X", "Y", "Z"), slices.Clone(net.Links)
	for l := range 12 {
		more.Network.Links = append(more.Network.Links, instances.Link{ID: fmt.Sprint("x", l), From: first + l/4, To: first + l/4 + 1, KM: 0.25})
	}
	extra := in.Demands[0]
	extra.ID, extra.Source, extra.Targets, extra.Protected = "extra", first, []int{first + 3}, false
	more.Demands = append(slices.Clone(in.Demands), extra)
	if err := more.Complete(); err != nil {
		t.Fatal(err)
	}
	return &more
}

// tinyIn returns tiny random instances of one scope and objective. Most have a plan.
func tinyIn(problem instances.Problem, routing instances.Routing, objective instances.Objective) (all []*instances.Instance) {
	for seed := *drawSeed; len(all) < *drawn; seed++ {
		if in := testkit.Tiny(problem).Example(seed); in.Routing == routing && in.Objective == objective && len(in.Demands) > 1 {
			if _, _, feasible := testkit.Exhaust(in); feasible || len(all)%4 == 3 {
				all = append(all, in)
			}
		}
	}
	return all
}

func TestEveryStatementIsTheModelThatHiGHSGets(t *testing.T) {
	testkit.Tool(t, "glpsol")
	for _, problem := range instances.Problems() {
		for _, routing := range instances.Routings() {
			for _, objective := range problem.Objectives() {
				t.Run(fmt.Sprintf("%s/%s/%s", problem, routing, objective), func(t *testing.T) {
					t.Parallel()
					for _, in := range tinyIn(problem, routing, objective) {
						for _, f := range model.Formulations(problem) {
							checkStatement(t, in, f.Name)
							if routing == instances.Free && f.Name != "textbook" && f.Name != "paper" {
								checkStatement(t, withManyPaths(t, in), f.Name)
							}
						}
					}
				})
			}
		}
	}
}

// beyondReach returns instances that random ones seldom are: each link is within
// reach by itself, but the only channel that is free would take both long ones.
func beyondReach(t *testing.T) (all []*instances.Instance) {
	t.Helper()
	for _, demand := range []string{`"targets": ["C"]`, `"targets": ["B", "C"]`, `"targets": ["C"], "protected": true`} {
		held := `{"arc": ["A", "B", "a"], "first": 0, "width": 2}, {"arc": ["B", "C", "c"], "first": 0, "width": 2}`
		if strings.Contains(demand, "protected") {
			held = strings.ReplaceAll(held, "2}", "1}") + `, {"arc": ["A", "B", "b"], "first": 1, "width": 1}, {"arc": ["B", "C", "d"], "first": 1, "width": 1}`
		}
		all = append(all, withManyPaths(t, testkit.Parse(t, `{"problem": "rsa", "objective": "accepted", "routing": "free", "channel": "different",
			"network": {"slots": 2, "nodes": ["A", "B", "C"], "links": [
				{"id": "a", "from": "A", "to": "B", "km": 1}, {"id": "b", "from": "A", "to": "B", "km": 2},
				{"id": "c", "from": "B", "to": "C", "km": 1}, {"id": "d", "from": "B", "to": "C", "km": 2}]},
			"occupied": [`+held+`], "demands": [{"source": "A", "slots": 1, "reach_km": 3, `+demand+`}]}`)))
	}
	return all
}

func TestEachStatementOfReachHoldsAndMatters(t *testing.T) {
	testkit.Tool(t, "glpsol")
	for _, in := range beyondReach(t) {
		for _, f := range model.Formulations(in.Problem) {
			checkStatement(t, in, f.Name)
		}
		m := testkit.Must(model.Build(t.Context(), in, model.Options{Formulation: "slots"}))(t)
		if disagreement(t, in, m, strings.ReplaceAll(exported(t, m), "<= R", "<= 1 + R")) == "" {
			t.Errorf("a longer reach passed for:\n%s", testkit.JSON(t, in))
		}
	}
}

// The presolve of HiGHS 1.15.1 calls this file infeasible. GLPK and CBC find its optimum.
func TestAFalseInfeasibleOfPresolveIsNotBelieved(t *testing.T) {
	testkit.Tool(t, "glpsol")
	checkStatement(t, testkit.Fault(t, "presolve-infeasible"), "slots")
}

func checkStatement(t *testing.T, in *instances.Instance, formulation string) {
	t.Helper()
	m := testkit.Must(model.Build(t.Context(), in, model.Options{Formulation: formulation}))(t)
	if fault := disagreement(t, in, m, exported(t, m)); fault != "" {
		t.Fatalf("%s: %s, for:\n%s", formulation, fault, testkit.JSON(t, in))
	}
	for _, c := range m.Outline().Constraints {
		if c.LaTeX == "" && c.Name != "serve" { // which may be just 0 = 1
			t.Fatalf("%s: the family %s has no statement, for:\n%s", formulation, c.Name, testkit.JSON(t, in))
		}
	}
}

// The test above must notice a statement that is changed by a little.
func TestAChangedStatementIsNoticed(t *testing.T) {
	testkit.Tool(t, "glpsol")
	for _, c := range []struct {
		problem               instances.Problem
		formulation, old, new string
	}{
		{instances.Protected, "textbook", "beta[d,q] + beta[q,d] >=", "1 + beta[d,q] + beta[q,d] >="},
		{instances.Protected, "load", "s.t. load {e in E}:\n", "s.t. load {e in E}: 0.5 *"}, // only the relaxation changes
		{instances.Protected, "textbook", "= 2 * b_T", "= b_T"},
		{instances.Multicast, "slots", "s <= k and", "s < k and"},
		{instances.Multicast, "slots", "] <= 1;\n\n# A slot", "] = 1;\n\n# A slot"},
		{instances.RSA, "load", "} w[d,p] * x[d,p];", "} x[d,p];"},
		{instances.Scheduled, "slots", "k < s + m + G", "k < s + m"},
		{instances.Scheduled, "textbook", "t_arr[d] < t_end[q] and t_arr[q] < t_end[d]", "t_arr[d] <= t_end[q] and t_arr[q] <= t_end[d]"},
		{instances.Malleable, "paper", "phi[r,t] <= Q", "phi[r,t] <= Q + 1"},
		{instances.Malleable, "stretches", "min(Phi[d], m * (t1 - t0))", "m * (t1 - t0)"}, // only the relaxation changes
		{instances.Deadline, "textbook", "omega[d] = sum", "omega[d] <= sum"},
		{instances.Deadline, "slots", "t < t0 + tau[d,m]", "t <= t0 + tau[d,m]"},
	} {
		t.Run(fmt.Sprintf("%s/%s", c.problem, c.formulation), func(t *testing.T) {
			t.Parallel()
			for seed := range 500 {
				in := testkit.Tiny(c.problem).Example(seed)
				m := testkit.Must(model.Build(t.Context(), in, model.Options{Formulation: c.formulation}))(t)
				if file := exported(t, m); strings.Contains(file, c.old) && disagreement(t, in, m, strings.ReplaceAll(file, c.old, c.new)) != "" {
					return
				}
			}
			t.Errorf("%q passed for %q", c.new, c.old)
		})
	}
}

func TestAFileWithoutAFamilyIsTheModelWithoutIt(t *testing.T) {
	testkit.Tool(t, "glpsol")
	for _, c := range []struct{ name, formulation, family string }{
		{"protected-1", "textbook", "apart"}, {"multicast-4", "slots", "no_overlap"}, {"malleable-2", "stretches", "reconfigurations"},
	} {
		in := testkit.Cases(t, c.name)[0].Instance
		m := testkit.Must(model.Build(t.Context(), in, model.Options{Formulation: c.formulation}))(t)
		if err := m.Drop(c.family); err != nil {
			t.Fatal(err)
		}
		file := exported(t, m)
		if fault := disagreement(t, in, m, file); fault != "" || strings.Contains(file, "s.t. "+c.family) {
			t.Errorf("%s without %s: %s", c.name, c.family, fault)
		}
	}
}
