package generate

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

func generate(t *testing.T, traffic Traffic, s Settings) *instances.Instance {
	t.Helper()
	in, _, err := Generate(traffic, s)
	return testkit.Must(in, err)(t)
}

func TestTheSeedDecidesTheInstance(t *testing.T) {
	for _, problem := range instances.Problems() {
		traffic := testkit.Must(For(problem))(t)
		a, again, b := generate(t, traffic, Settings{Seed: 1}), generate(t, traffic, Settings{Seed: 1}), generate(t, traffic, Settings{Seed: 2})
		if !reflect.DeepEqual(a, again) || reflect.DeepEqual(a.Demands, b.Demands) {
			t.Errorf("%s: seeds 1, 1 and 2 do not give two instances", problem)
		}
	}
}

func TestListedRoutingListsTheCandidates(t *testing.T) {
	for _, problem := range instances.Problems() {
		traffic := testkit.Must(For(problem))(t)
		candidates := instances.NewScope(generate(t, traffic, Settings{Demands: 5, Routing: instances.Candidates}))
		in := testkit.Parse(t, testkit.JSON(t, generate(t, traffic, Settings{Demands: 5, Routing: instances.Listed})))
		for d := range in.Demands {
			if got, want := instances.NewScope(in).Options(d), candidates.Options(d); in.Routing != instances.Listed || !reflect.DeepEqual(got, want) {
				t.Errorf("%s under %s routing: got %v, want %v", problem, in.Routing, got, want)
			}
		}
	}
}

func TestProtectedTablesIIIToV(t *testing.T) {
	for _, c := range []struct{ scenario, percent, demands, protected, mostTrees int }{
		{1, 30, 182, 54, 0}, {2, 50, 182, 45, 46}, {3, 10, 420, 420, 42},
	} {
		traffic := NewProtected()
		traffic.Scenario, traffic.Percent = c.scenario, c.percent
		in, protected, trees := generate(t, traffic, Settings{}), 0, 0
		for _, d := range in.Demands {
			if d.Protected && len(d.Route.Backup) > 0 {
				protected++
			}
			if len(d.Targets) > 1 {
				trees++
			}
		}
		// A multicast demand may draw a single target.
		if len(in.Demands) != c.demands || protected != c.protected || trees > c.mostTrees || trees < c.mostTrees*3/4 {
			t.Errorf("%+v: got %d demands, %d protected, %d trees", c, len(in.Demands), protected, trees)
		}
	}
}

func TestModesMatchTablesIIIAndIV(t *testing.T) {
	modes := Modes()
	for gbps, want := range map[int]struct{ reach, width []float64 }{
		10:  {[]float64{4083, 3429, 2774, 2120, 1466, 811}, []float64{4, 4, 4, 4, 4, 4}},
		120: {[]float64{2282, 1927, 1572, 1217, 862, 507}, []float64{12, 8, 6, 6, 4, 4}},
		400: {[]float64{1410}, []float64{34, 18, 14, 10, 10, 8}},
	} {
		for i, m := range modes[(gbps/10-1)*6:][:6] {
			if m.Gbps != float64(gbps) || float64(m.Width) != want.width[i] || i < len(want.reach) && math.Abs(m.ReachKM-want.reach[i]) > 1 {
				t.Errorf("got %+v, want %+v", m, want)
			}
		}
	}
}

func TestDeadlineRedrawsWhatNoModeCanServe(t *testing.T) {
	net := testkit.Must(instances.BuiltinNetwork("ubn24"))(t)
	in, remark, err := Generate(NewDeadline(), Settings{Network: &net, Demands: 2000})
	rate := float64(len(in.Demands)) / float64(in.Demands[len(in.Demands)-1].Start)
	if err != nil || !strings.HasPrefix(remark, "redrew") || math.Abs(rate-1.85) > 0.15 {
		t.Errorf("got %v, the remark %q and %v demands a second", err, remark, rate)
	}
}

func TestDynamicFlowsDoNotDependOnTheTransfers(t *testing.T) {
	light, heavy := NewMalleable(), NewMalleable()
	light.Traffic, heavy.Traffic, heavy.Load = "dynamic", "dynamic", 240
	a, b := generate(t, light, Settings{}), generate(t, heavy, Settings{})
	open := 0
	for _, d := range b.Demands {
		open += d.End - d.Start
	}
	if erlangs := float64(open) / float64(b.Demands[len(b.Demands)-1].Start-b.Demands[0].Start); math.Abs(erlangs-240) > 20 {
		t.Errorf("the load is %v Erlangs, want 240", erlangs)
	}
	if b.Reconfigurations != 5 || b.FlowBlocking == nil || len(b.Occupied) == 0 || !slices.Equal(a.Occupied[:len(b.Occupied)], b.Occupied) {
		t.Errorf("Q is %d, and the %d and %d blocks differ", b.Reconfigurations, len(a.Occupied), len(b.Occupied))
	}
}

func TestBadParametersAreRefused(t *testing.T) {
	for _, c := range [][3]string{
		{"scenario", "4", "from 1 to 3"}, {"percent", "1.5", "whole"}, {"distribution", "hihg", `did you mean "high"`}, {"scenaro", "1", `did you mean "scenario"`},
	} {
		if err := new(Settings).Set(NewProtected(), c[0], c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s=%s: got %v, want %s", c[0], c[1], err, c[2])
		}
	}
	for _, targets := range []string{"0", "5-2", "x", "0-3"} {
		if new(Settings).Set(NewMulticast(), "targets", targets) == nil {
			t.Errorf("targets=%s was taken", targets)
		}
	}
}
