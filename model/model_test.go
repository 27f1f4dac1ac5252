package model_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/eonopt/eonopt/heuristics"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/model/static"
)

// roundTrip encodes a plan, and checks that the model and the decoded plan agree
// with the judge.
func roundTrip(t testkit.T, in *instances.Instance, m *model.Model, plan []instances.Allocation) error {
	t.Helper()
	values, err := m.Encode(plan)
	if err != nil {
		return err
	}
	want, back := verify.Check(in, instances.Plan(plan)), verify.Check(in, instances.Plan(m.Decode(values)))
	if got := m.Objective(values); !testkit.Close(got, want.Objective) {
		t.Fatalf("%s values the plan at %v, and the judge at %v", m.Formulation, got, want.Objective)
	}
	if !back.Valid() || !testkit.Close(back.Objective, want.Objective) {
		t.Fatalf("%s decodes a plan of %v as one of %v: %v", m.Formulation, want.Objective, back.Objective, back.Err())
	}
	return nil
}

func TestHeuristicPlansAreWarmStarts(t *testing.T) {
	for _, c := range testkit.Cases(t, "*") {
		for _, f := range model.Formulations(c.Problem) {
			t.Run(c.Name+"/"+f.Name, func(t *testing.T) {
				m := testkit.Must(model.Build(t.Context(), c.Instance, model.Options{Formulation: f.Name}))(t)
				for _, h := range heuristics.For(c.Problem) {
					s := testkit.Must(h.Run(t.Context(), c.Instance, 1))(t)
					if !s.Status.HasPlan() {
						continue // a tight band can block a heuristic
					}
					if err := roundTrip(t, c.Instance, m, s.Allocations); err != nil {
						t.Errorf("%s: %v", h.Name, err)
					}
				}
			})
		}
	}
}

// The paper formulations leave out no plan but those above the stacked band.
func TestPaperFormulationsExpressTheOptimum(t *testing.T) {
	testkit.Check(t, func(t *rapid.T, in *instances.Instance) {
		plan, _, feasible := testkit.Exhaust(in)
		if !feasible {
			return
		}
		for _, a := range plan {
			if !in.Problem.Timed() && (a.First+a.Width > in.Stacked() || a.Backup && in.Routing == instances.Free) {
				return // or a backup in a shape that the flows write otherwise
			}
		}
		m := testkit.Must(model.Build(t.Context(), in, model.Options{Formulation: "paper"}))(t)
		if err := roundTrip(t, in, m, plan); err != nil {
			t.Fatal(err)
		}
	})
}

func TestExportsAreReproducible(t *testing.T) {
	for _, c := range testkit.Cases(t, "*-2") {
		for _, f := range model.Formulations(c.Problem) {
			var files [2]bytes.Buffer
			for i := range files {
				m := testkit.Must(model.Build(t.Context(), c.Instance, model.Options{Formulation: f.Name}))(t)
				if err := errors.Join(m.WriteLP(&files[i]), m.WriteMPS(&files[i]), m.WriteMathProg(t.Context(), &files[i])); err != nil {
					t.Fatal(err)
				}
			}
			if !bytes.Equal(files[0].Bytes(), files[1].Bytes()) {
				t.Errorf("%s, %s: two exports differ", c.Name, f.Name)
			}
		}
	}
}

func TestBuildStops(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range testkit.Cases(t, "*-2") {
		for _, f := range model.Formulations(c.Problem) {
			if _, err := model.Build(t.Context(), c.Instance, model.Options{Formulation: f.Name, MaxSize: 50}); !errors.Is(err, milp.ErrTooLarge) {
				t.Errorf("%s, %s past its size limit: %v", c.Name, f.Name, err)
			}
			if _, err := model.Build(cancelled, c.Instance, model.Options{Formulation: f.Name}); !errors.Is(err, context.Canceled) {
				t.Errorf("%s, %s after its context ended: %v", c.Name, f.Name, err)
			}
		}
	}
}

func TestTooManyPairsAreRefusedBeforeAnyIsMade(t *testing.T) {
	in := testkit.Fault(t, "three")
	in.Demands = slices.Repeat(in.Demands[:1], 5000)
	m := milp.New(t.Context(), "pairs")
	static.Textbook(m, in)
	if size := m.Size(); !errors.Is(m.Err(), milp.ErrTooLarge) || size.Variables > 2*len(in.Demands) {
		t.Errorf("got %v at %d variables", m.Err(), size.Variables)
	}
}

func TestNoNumberIsLargerThanTheInstanceNeeds(t *testing.T) {
	wideBand := testkit.OneLink(t, `"problem": "scheduled"`, 1_000_000, 1, `"slots": 1, "gbps": 1`, `"slots": 2, "gbps": 1`)
	hugeVolume := testkit.OneLink(t, `"problem": "malleable", "reconfigurations": 0`, 2, 2, `"volume": 1e12`)
	for _, in := range []*instances.Instance{testkit.Fault(t, "late-times"), testkit.Fault(t, "huge-reach"), wideBand, hugeVolume} {
		x := testkit.Must(model.Build(t.Context(), in, model.Options{Formulation: "paper"}))(t).Matrix()
		for _, v := range slices.Concat(x.Value, x.Upper, x.RowLower, x.RowUpper) {
			if math.Abs(v) > 10_000 && !math.IsInf(v, 0) {
				t.Fatalf("the model of a %s instance holds %v", in.Problem, v)
			}
		}
	}
}
