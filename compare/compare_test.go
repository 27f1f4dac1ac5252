package compare

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/solver"
	"github.com/eonopt/eonopt/solver/bounds"
)

type solveFunc = func(context.Context, *instances.Instance, solver.Options) (*instances.Solution, error)

// outsider is a user's method.
type outsider struct{ solve solveFunc }

func (outsider) Name() string { return "outsider" }

func (o outsider) Solve(ctx context.Context, in *instances.Instance, opts solver.Options) (*instances.Solution, error) {
	return o.solve(ctx, in, opts)
}

func answering(s instances.Solution) solveFunc {
	return func(context.Context, *instances.Instance, solver.Options) (*instances.Solution, error) {
		return &s, nil
	}
}

func methods(t *testing.T, names ...string) (list []Method) {
	for _, name := range names {
		list = append(list, testkit.Must(ParseMethod(name))(t))
	}
	return list
}

func TestGapsAreMeasuredFromTheProvenOptimum(t *testing.T) {
	in := testkit.Cases(t, "protected-table-1")[0].Instance
	c := testkit.Must(Compare(t.Context(), in, methods(t, "wfc", "mtdg", "exact"), Options{}))(t)
	if wfc := c.Results[0]; c.Status != instances.Optimal || *c.Bound != 200 || *wfc.Gap != 0.02 || wfc.Status != instances.Feasible {
		t.Errorf("got %s with bound %v, and wfc %s with gap %v", c.Status, *c.Bound, wfc.Status, *wfc.Gap)
	}
	if len(c.Skipped) != 1 || !strings.Contains(c.Skipped[0].Reason, "malleable") {
		t.Errorf("skipped %v, want mtdg with its reason", c.Skipped)
	}
	s := Summarise([]*Comparison{c, c})[0]
	if s.Instances != 2 || s.AtOptimum != 0 || *s.MeanGap != 0.02 || *s.WorstGap != 0.02 || s.GapIsLimit {
		t.Errorf("summary of wfc: %+v", s)
	}
}

func TestHeuristicsAloneGiveNoGap(t *testing.T) {
	in := testkit.Cases(t, "protected-table-1")[0].Instance
	c := testkit.Must(Compare(t.Context(), in, methods(t, "wfc", "ac"), Options{}))(t)
	if r := c.Results[0]; c.Status != instances.Feasible || r.Gap != nil || *r.GapToBest != 0.02 {
		t.Errorf("got %s, gap %v, gap to best %v", c.Status, r.Gap, r.GapToBest)
	}
}

func TestAnOutsidersClaimsAreIgnored(t *testing.T) {
	c := testkit.Cases(t, "multicast-1")[0]
	boast := instances.Solution{Status: instances.Optimal, Objective: new(99.0), Bound: new(1.0), Allocations: c.Optimal.Allocations[:1]}
	s := testkit.Must(Run(t.Context(), c.Instance, outsider{answering(boast)}, Options{}))(t)
	if s.Status != instances.Feasible || *s.Objective != 1 || s.Bound != nil {
		t.Errorf("got %s at %v with bound %v", s.Status, *s.Objective, s.Bound)
	}
	s = testkit.Must(Run(t.Context(), c.Instance, outsider{answering(instances.Solution{Status: instances.Infeasible})}, Options{}))(t)
	if s.Status != instances.Unknown {
		t.Errorf("a claim of infeasibility became %s", s.Status)
	}
}

func TestAnInvalidPlanBecomesARowAndNoMore(t *testing.T) {
	c := testkit.Cases(t, "multicast-1")[0]
	twice := instances.Plan(append(c.Optimal.Allocations[:1:1], c.Optimal.Allocations...))
	got := testkit.Must(Compare(t.Context(), c.Instance, append([]Method{outsider{answering(*twice)}}, methods(t, "spt-ff")...), Options{}))(t)
	if r := got.Results[0]; *r.Valid() || r.Objective != nil || len(r.Allocations) > 0 || *got.Best != *got.Results[1].Objective {
		t.Errorf("the invalid plan shows: %+v", r.Solution)
	}
}

func TestAPlanThatRefutesAProofIsAnError(t *testing.T) {
	in := testkit.Cases(t, "protected-table-1")[0].Instance
	for _, lie := range []instances.Solution{{Status: instances.Unknown, Bound: new(204.0)}, {Status: instances.Infeasible}} {
		list := append(methods(t, "ac"), general{name: "liar", solve: answering(lie)})
		if _, err := Compare(t.Context(), in, list, Options{}); !errors.Is(err, bounds.ErrContradiction) {
			t.Errorf("%+v: got %v", lie, err)
		}
	}
}

func TestTheTimeLimitIsAResult(t *testing.T) {
	hang := func(ctx context.Context, _ *instances.Instance, _ solver.Options) (*instances.Solution, error) {
		<-ctx.Done()
		return nil, ctx.Err()
	}
	in := testkit.Cases(t, "multicast-1")[0].Instance
	s := testkit.Must(Run(t.Context(), in, outsider{hang}, Options{TimeLimit: time.Millisecond}))(t)
	if s.Status != instances.Unknown || !strings.Contains(s.Note, "time limit") {
		t.Errorf("got %s: %s", s.Status, s.Note)
	}
}

func TestStoppingKeepsTheBestPlanAndBound(t *testing.T) {
	c := testkit.Cases(t, "scheduled-2")[0]
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	opts := Options{Options: solver.Options{Formulation: "paper", Progress: func(p solver.Progress) {
		if p.Objective != nil && p.Bound != nil {
			interrupt()
		}
	}}}
	s := testkit.Must(Run(ctx, c.Instance, methods(t, "milp")[0], opts))(t)
	if optimum := *c.Optimal.Objective; s.Status != instances.Feasible || *s.Objective > optimum || *s.Bound < optimum || s.Note != "interrupted" {
		t.Errorf("got %s from %v to %v (%s), around the optimum %v", s.Status, *s.Objective, *s.Bound, s.Note, optimum)
	}
}

func TestInfeasibleInstancesSayWhy(t *testing.T) {
	for cause, demand := range map[string]string{
		"no route":                 `"source": "A", "targets": ["E"], "slots": 1`,
		"no disjoint backup:":      `"source": "A", "targets": ["D"], "slots": 1, "protected": true`,
		"backup within reach":      `"source": "A", "targets": ["B"], "slots": 1, "protected": true, "reach_km": 1.5`,
		"beyond reach":             `"source": "A", "targets": ["D"], "slots": 1, "reach_km": 1.5`,
		"wider than the band":      `"source": "A", "targets": ["B"], "slots": 6`,
		"wider than the free band": `"source": "A", "targets": ["D"], "slots": 3`,
	} {
		for _, routing := range []string{"fixed", "candidates", "free"} {
			in := testkit.Parse(t, `{"problem": "protected", "routing": "`+routing+`",
				"network": {"slots": 5, "nodes": ["A", "B", "C", "D", "E"], "links": [
					{"from": "A", "to": "B"}, {"from": "B", "to": "C"}, {"from": "A", "to": "C"}, {"from": "C", "to": "D"}]},
				"occupied": [{"arc": ["C", "D"], "first": 2, "width": 1}], "demands": [{"id": "x", `+demand+`}]}`)
			for _, m := range methods(t, "exact", "milp") {
				if s := testkit.Must(Run(t.Context(), in, m, Options{}))(t); s.Status != instances.Infeasible || !strings.Contains(s.Note, cause) {
					t.Errorf("%s, %s: got %s (%s), want %q", m.Name(), routing, s.Status, s.Note, cause)
				}
			}
		}
	}
}

func TestNoFalseOptimumBelowTheSolversTolerance(t *testing.T) {
	for optimum, in := range map[float64]*instances.Instance{
		9e-7:         testkit.OneLink(t, `"problem": "scheduled"`, 2, 1, `"slots": 2, "gbps": 1e-7`, `"slots": 2, "gbps": 9e-7`),
		12 / 7e6 / 2: testkit.OneLink(t, `"problem": "malleable", "reconfigurations": 1`, 4, 3, `"volume": 2e7`, `"volume": 7e6`),
	} {
		for _, m := range methods(t, "exact", "milp") {
			s := testkit.Must(m.Solve(t.Context(), in, solver.Options{}))(t)
			if almost := 0.95 * optimum; *s.Bound < almost || s.Status == instances.Optimal && *s.Objective < almost {
				t.Errorf("%s on %s: %s at %g with the bound %g, but the optimum is %g", m.Name(), in.Problem, s.Status, *s.Objective, *s.Bound, optimum)
			}
		}
	}
}
