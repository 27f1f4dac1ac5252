package exact_test

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/heuristics/rsa"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/formats"
	"github.com/eonopt/eonopt/instances/generate"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/internal/domain/wroclaw"
	"github.com/eonopt/eonopt/solver"
	"github.com/eonopt/eonopt/solver/exact"
)

// The optima are those that the benchmarks' authors published.
func TestPublishedOptima(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for the race detector")
	}
	dir := testkit.Shared(t, "data", "benchmarks")
	prove := func(network, demands string, objective instances.Objective, want float64) {
		t.Run(fmt.Sprint(network, demands, objective), func(t *testing.T) {
			if demands != "" {
				demands = filepath.Join(dir, demands)
			}
			in, _, err := formats.Import(filepath.Join(dir, network), demands, formats.Options{Objective: objective})
			s := testkit.Must(exact.Solve(t.Context(), testkit.Must(in, err)(t), solver.Options{Seed: 1}))(t)
			if s.Status != instances.Optimal || math.Abs(*s.Objective-want) > 0.005 {
				t.Errorf("got %s at %v, want the optimum %v", s.Status, *s.Objective, want)
			}
		})
	}
	for i, want := range []float64{82, 83, 138, 59, 61, 122, 111, 104, 220, 86, 88, 174, 165, 235, 318, 127, 131, 218} {
		prove(fmt.Sprintf("steinlib/b%02d.stp", i+1), "", "", want)
	}
	for _, c := range []struct {
		network string
		demands int
		want    [3]float64 // spectrum, hops and length; zero if none is published
	}{
		{"Spain", 15, [3]float64{16, 18, 5680}}, {"Spain", 20, [3]float64{23, 24, 8150}}, {"Spain", 25, [3]float64{30, 37, 10830}},
		{"NSF", 30, [3]float64{0, 69, 24018}}, {"NSF", 40, [3]float64{0, 90, 33253}}, {"NSF", 50, [3]float64{0, 0, 34431}},
		{"German", 50, [3]float64{0, 82, 9124.77}},
	} {
		for i, objective := range instances.Protected.Objectives() {
			if c.want[i] > 0 {
				prove("flexoptim/"+c.network+"/Link.csv", fmt.Sprintf("flexoptim/%s/%dDemands.csv", c.network, c.demands), objective, c.want[i])
			}
		}
	}
	for name, want := range map[string]float64{"ATT": 20, "EON": 22, "NSF.1": 22, "NSF.48": 41, "NSF2.12": 35} {
		network, _, _ := strings.Cut(name, ".")
		prove("min-rwa/"+network+".net", "min-rwa/"+name+".trf", "", want)
	}
}

// The authors give first fit on the shortest path. With three paths, the optimum
// is the bound from the link loads.
func TestWroclawRMSA(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for the race detector")
	}
	for set, want := range map[string]struct{ firstFit, optimum float64 }{
		"50": {520, 270}, "51": {496, 300}, "52": {512, 288}, "53": {494, 280}, "54": {478, 280},
	} {
		list := testkit.Must(wroclaw.Load(testkit.Shared(t, "wroclaw-rmsa", set+".dem"), 1, 3))(t)
		firstFit := verify.Check(list[0], testkit.Must(rsa.KSPFF(t.Context(), list[0], rsa.File))(t))
		if !firstFit.Valid() || firstFit.Objective != want.firstFit {
			t.Errorf("set %s: first fit gives %v (%v), want %v", set, firstFit.Objective, firstFit.Err(), want.firstFit)
		}
		s := testkit.Must(exact.Solve(t.Context(), list[1], solver.Options{Seed: 1}))(t)
		if s.Status != instances.Optimal || *s.Objective != want.optimum {
			t.Errorf("set %s: got %s at %v, want the optimum %v", set, s.Status, *s.Objective, want.optimum)
		}
	}
}

func TestARunTooLongToOptimiseSaysSo(t *testing.T) {
	traffic := generate.NewDeadline()
	traffic.Rate, traffic.Unservable = 0.02, "keep"
	in, _, err := generate.Generate(traffic, generate.Settings{Demands: 1000, Slots: 8})
	s := testkit.Must(exact.Solve(t.Context(), testkit.Must(in, err)(t), solver.Options{}))(t)
	if !s.Status.HasPlan() || s.Bound == nil || !strings.Contains(s.Note, "too many time slots") {
		t.Errorf("got %s: %s", s.Status, s.Note)
	}
}
