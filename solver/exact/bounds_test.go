package exact

import (
	"bytes"
	"context"
	"math"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/solver"
	"github.com/eonopt/eonopt/solver/internal/problems"
)

// Each bound runs alone, with no plan to hide a false one behind.
func TestNoBoundCutsOffTheOptimum(t *testing.T) {
	testkit.Check(t, func(t *rapid.T, in *instances.Instance) {
		_, optimum, feasible := testkit.Exhaust(in)
		if !feasible {
			return
		}
		for _, technique := range techniques {
			name := technique.name
			r, ctx := newRun(t.Context(), in, solver.Options{})
			if !r.survey(ctx) {
				t.Fatal("the instance could not be surveyed")
			}
			r.findClique(ctx)
			r.giveTurn(ctx, technique)
			r.best.Stop()
			s := testkit.Must(r.best.Solution())(t)
			if s.Status == instances.Infeasible || s.Bound != nil && in.Scale().Beats(optimum, *s.Bound) {
				t.Fatalf("%s: %s, with the bound %v, but the optimum is %v", name, s.Status, s.Bound, optimum)
			}
		}
	})
}

// Whoever made up the prices, what the judge derives from them must hold.
func TestAnyPricesGiveATrueBound(t *testing.T) {
	testkit.Check(t, func(t *rapid.T, in *instances.Instance) {
		_, optimum, feasible := testkit.Exhaust(in)
		coarse := testkit.Must(problems.Of(in).NewTable(in))(t)
		for i := range 20 {
			bySlot := in.Problem == instances.Deadline && i%2 == 1
			table := coarse
			if bySlot {
				table = coarse.Spread(in.Band())
			}
			scale := in.Worth(0) + 1
			for i := range table.Cells {
				table.Cells[i] = scale * rapid.SampledFrom([]float64{0, 0, 0.02, 0.1, 0.3}).Draw(t, "price")
			}
			certificate := table.Certificate(&in.Network)
			certificate.BySlot = bySlot
			proof := testkit.Must(verify.Prove(t.Context(), in, certificate))(t)
			if feasible && (math.IsNaN(proof.Bound) || in.Scale().Beats(optimum, in.Scale().Round(proof.Bound))) {
				t.Fatalf("the prices %v prove %v, but the optimum is %v", table.Cells, proof.Bound, optimum)
			}
		}
	})
}

func TestCertificatesSurviveAFileAndRefuseABetterClaim(t *testing.T) {
	certified := map[instances.Problem]int{}
	for _, c := range testkit.Cases(t, "*") {
		s := testkit.Must(Search(t.Context(), c.Instance, solver.Options{Threads: 1}, 200))(t)
		var file bytes.Buffer
		if err := c.WriteSolution(&file, s); err != nil {
			t.Fatal(err)
		}
		s = testkit.Must(c.ReadSolution(&file))(t)
		if _, err := verify.CheckBound(t.Context(), c.Instance, s); err != nil || c.Scale().Beats(*c.Optimal.Objective, *s.Bound) {
			t.Errorf("%s: the bound %v, for an optimum of %v: %v", c.Name, *s.Bound, *c.Optimal.Objective, err)
		}
		*s.Bound *= map[bool]float64{true: 0.9, false: 1.1}[c.Objective.Maximised()]
		if _, err := verify.CheckBound(t.Context(), c.Instance, s); err == nil {
			t.Errorf("%s: the certificate passed for the bound %v", c.Name, *s.Bound)
		}
		certified[c.Problem] += len(s.Certificate.Prices) + len(s.Certificate.Clique)
	}
	for _, problem := range instances.Problems() {
		if certified[problem] == 0 {
			t.Errorf("no %s case has prices or a clique", problem)
		}
	}
}

func TestAForgedCliqueIsRefused(t *testing.T) {
	in := testkit.Cases(t, "protected-table-1")[0].Instance
	for name, clique := range map[string][]instances.Member{
		"demands that do not meet": {{Demand: 0}, {Demand: 4}},
		"a demand twice":           {{Demand: 0}, {Demand: 0}},
		"a backup on one channel":  {{Demand: 0}, {Demand: 0, Backup: true}},
		"no such demand":           {{Demand: 8}},
	} {
		if proof, err := verify.Prove(t.Context(), in, &instances.Certificate{Clique: clique}); err == nil {
			t.Errorf("%s proved %v", name, proof)
		}
	}
	free := *in
	free.Routing = instances.Free
	if _, err := verify.Prove(t.Context(), &free, &instances.Certificate{Clique: []instances.Member{{Demand: 0}, {Demand: 1}}}); err == nil {
		t.Error("a clique of fixed routes bounded a free instance")
	}
}

func TestSearchIsValidAndReproducible(t *testing.T) {
	twice := func(ctx context.Context, t testkit.T, in *instances.Instance) {
		opts := solver.Options{Threads: 1, Seed: 7}
		if a, b := testkit.Must(Search(ctx, in, opts, 300))(t), testkit.Must(Search(ctx, in, opts, 300))(t); !reflect.DeepEqual(a, b) {
			t.Fatalf("%s: two searches gave %+v and %+v", in.Name, a, b)
		}
	}
	testkit.Check(t, func(t *rapid.T, in *instances.Instance) { twice(t.Context(), t, in) })
	for _, c := range testkit.Cases(t, "*-2") {
		twice(t.Context(), t, c.Instance)
	}
}

func TestARunThatIsOverStillGivesAPlanAndABound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range testkit.Cases(t, "*-2") {
		s := testkit.Must(Solve(ctx, c.Instance, solver.Options{}))(t)
		if !s.Status.HasPlan() || !verify.Check(c.Instance, s).Valid() || s.Bound == nil || c.Scale().Beats(*c.Optimal.Objective, *s.Bound) {
			t.Errorf("%s: got %+v", c.Name, s)
		}
	}
}
