package verify_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

func TestTheKnownOptimaAreValid(t *testing.T) {
	for _, c := range testkit.Cases(t, "*") {
		if v := verify.Check(c.Instance, c.Optimal); !v.Valid() || !testkit.Close(v.Objective, *c.Optimal.Objective) {
			t.Errorf("%s: objective %v, want %v: %v", c.Name, v.Objective, *c.Optimal.Objective, v.Err())
		}
	}
}

// A patient is a valid solution with its instance, and the allocation to harm.
type patient struct {
	in *instances.Instance
	s  *instances.Solution
	a  *instances.Allocation
}

func (p patient) demand() *instances.Demand { return &p.in.Demands[p.a.Demand] }

func (p patient) remove(drop func(instances.Allocation) bool) {
	d := p.a.Demand
	p.s.Allocations = slices.DeleteFunc(p.s.Allocations, func(a instances.Allocation) bool { return a.Demand == d && drop(a) })
}

func always(patient) bool { return true }
func of(q instances.Problem) func(patient) bool {
	return func(p patient) bool { return p.in.Problem == q }
}
func working(p patient) bool   { return !p.a.Backup }
func protected(p patient) bool { return p.demand().Protected }

var damages = []struct {
	name    string
	rule    verify.Rule
	applies func(patient) bool
	harm    func(patient)
}{
	{"unknown demand", verify.Known, always, func(p patient) { p.a.Demand = len(p.in.Demands) }},
	{"unknown arc", verify.Known, always, func(p patient) { p.a.Arcs[0] = instances.Arc(p.in.Network.NumArcs()) }},
	{"unknown mode", verify.Known, of(instances.Deadline), func(p patient) { p.a.Mode = -1 }},
	{"missing arc", verify.Route, working, func(p patient) {
		p.a.Arcs = slices.DeleteFunc(p.a.Arcs, func(a instances.Arc) bool { _, head := p.in.Network.Ends(a); return head == p.demand().Targets[0] })
	}},
	{"reversed arc", verify.Route, working, func(p patient) { p.a.Arcs[0] = p.a.Arcs[0].Reverse() }},
	{"repeated arc", verify.Route, working, func(p patient) { p.a.Arcs = append(p.a.Arcs, p.a.Arcs[0]) }},
	{"below the band", verify.Band, always, func(p patient) { p.a.First = -1 }},
	{"above the band", verify.Band, func(p patient) bool { return p.in.Network.Slots > 0 }, func(p patient) { p.a.First = p.in.Network.Slots - p.a.Width + 1 }},
	{"only a guard", verify.Width, always, func(p patient) { p.a.Width = p.in.Guard }},
	{"too wide", verify.Width, func(p patient) bool { return p.in.Problem != instances.Malleable }, func(p patient) { p.a.Width += 10 }},
	{"too narrow", verify.Width, func(p patient) bool { return !p.in.Problem.Timed() && p.in.Routing != instances.Listed }, func(p patient) { p.a.Width-- }},
	{"beyond every mode", verify.Reach, func(p patient) bool {
		return p.in.Problem == instances.RSA && p.demand().Slots == 0 && p.in.Routing != instances.Listed
	}, func(p patient) {
		for i := range p.in.Modes {
			p.in.Modes[i].ReachKM = 0.999
		}
	}},
	{"on an occupied block", verify.Overlap, always, func(p patient) {
		p.in.Occupied = append(p.in.Occupied, instances.Block{Arc: p.a.Arcs[0], First: p.a.First + p.a.Width - 1, Width: 1, Start: max(0, p.a.End-1), End: p.a.End})
	}},
	{"on a block of the other direction", verify.Overlap, func(p patient) bool { return p.in.Network.Spectrum == instances.Shared }, func(p patient) {
		p.in.Occupied = append(p.in.Occupied, instances.Block{Arc: p.a.Arcs[0].Reverse(), First: p.a.First, Width: 1})
	}},
	{"on another demand", verify.Overlap, always, func(p patient) {
		twin := *p.a
		p.in.Demands, twin.Demand = append(p.in.Demands, *p.demand()), len(p.in.Demands)
		p.s.Allocations = append(p.s.Allocations, twin)
	}},
	{"not served", verify.Served, func(p patient) bool { return !p.in.Objective.Maximised() }, func(p patient) { p.remove(func(instances.Allocation) bool { return true }) }},
	{"served twice", verify.Served, func(p patient) bool { return !p.in.Problem.Timed() || p.in.Problem == instances.Deadline }, func(p patient) {
		p.s.Allocations = append(p.s.Allocations, *p.a)
	}},
	{"needless backup", verify.Served, func(p patient) bool { return !protected(p) }, func(p patient) { p.a.Backup = true }},
	{"too many flows", verify.Served, of(instances.Scheduled), func(p patient) {
		p.s.Allocations = append(p.s.Allocations, slices.Repeat([]instances.Allocation{*p.a}, p.in.Flows)...)
	}},
	{"no backup", verify.Protection, protected, func(p patient) { p.remove(func(a instances.Allocation) bool { return a.Backup }) }},
	{"backup on the working route", verify.Protection, func(p patient) bool { return protected(p) && working(p) }, func(p patient) {
		twin := *p.a
		twin.Backup = true
		p.remove(func(a instances.Allocation) bool { return a.Backup })
		p.s.Allocations = append(p.s.Allocations, twin)
	}},
	{"backup on another channel", verify.Protection, func(p patient) bool { return p.a.Backup && !p.in.TwoChannels(p.a.Demand) }, func(p patient) { p.a.First++ }},
	{"beyond reach", verify.Reach, func(p patient) bool { return !p.in.Problem.Timed() }, func(p patient) { p.demand().ReachKM = 0.999 }},
	{"beyond the mode's reach", verify.Reach, of(instances.Deadline), func(p patient) { p.in.Modes[p.a.Mode].ReachKM = 0.999 }},
	{"outside the scope", verify.InScope, always, func(p patient) { p.in.Routing, p.demand().Route = instances.Fixed, instances.Route{} }},
	{"early", verify.Time, func(p patient) bool { return p.in.Problem.Timed() }, func(p patient) { p.demand().Start = p.a.Start + 1 }},
	{"late", verify.Time, func(p patient) bool { return p.in.Problem.Timed() }, func(p patient) { p.demand().End = p.a.End - 1 }},
	{"too short for its volume", verify.Time, of(instances.Deadline), func(p patient) { p.demand().Volume *= 100 }},
	{"two stretches at once", verify.Time, of(instances.Malleable), func(p patient) { p.s.Allocations = append(p.s.Allocations, *p.a) }},
	{"late start with no reconfiguration", verify.Reconfiguration, of(instances.Malleable), func(p patient) {
		p.demand().Start--
		p.in.Reconfigurations = 0
	}},
	{"false objective", verify.Claim, always, func(p patient) { *p.s.Objective += 0.001 }},
	{"false bound", verify.Claim, always, func(p patient) { p.s.Bound = new(map[bool]float64{true: -1, false: 1e9}[p.in.Objective.Maximised()]) }},
}

func TestTheJudgeRejectsEachKindOfDamage(t *testing.T) {
	testkit.Check(t, func(t *rapid.T, in *instances.Instance) {
		plan, objective, _ := testkit.Exhaust(in)
		for i := range plan {
			for _, damage := range damages {
				harmed := *in
				harmed.Demands, harmed.Modes, harmed.Occupied = slices.Clone(in.Demands), slices.Clone(in.Modes), slices.Clone(in.Occupied)
				s := &instances.Solution{Allocations: slices.Clone(plan), Objective: new(objective)}
				s.Allocations[i].Arcs = slices.Clone(plan[i].Arcs)
				if p := (patient{&harmed, s, &s.Allocations[i]}); damage.applies(p) {
					damage.harm(p)
					found := verify.Check(&harmed, s).Violations
					if !slices.ContainsFunc(found, func(v verify.Violation) bool { return v.Rule == damage.rule }) {
						t.Fatalf("%s, allocation %d: want a violation of %s, got %v", damage.name, i, damage.rule, found)
					}
				}
			}
		}
	})
}

func TestReconfigurationsAreCountedAsInEquation11(t *testing.T) {
	in := testkit.Parse(t, `{"problem": "malleable", "reconfigurations": 0,
		"network": {"slots": 4, "nodes": ["A", "B"], "links": [{"from": "A", "to": "B"}]},
		"demands": [{"source": "A", "targets": ["B"], "volume": 9, "start": 2, "end": 6}]}`)
	stretch := func(start, end, width int) instances.Allocation {
		return instances.Allocation{Arcs: []instances.Arc{0}, Width: width, Start: start, End: end}
	}
	for name, c := range map[string]struct {
		plan []instances.Allocation
		want int
	}{
		"a pause":          {[]instances.Allocation{stretch(2, 3, 1)}, 0},
		"adjacent parts":   {[]instances.Allocation{stretch(3, 5, 1), stretch(2, 3, 1)}, 0},
		"a late start":     {[]instances.Allocation{stretch(3, 6, 1)}, 1},
		"a resumption":     {[]instances.Allocation{stretch(2, 3, 1), stretch(4, 5, 1)}, 1},
		"late, then wider": {[]instances.Allocation{stretch(3, 4, 1), stretch(4, 5, 2)}, 2},
	} {
		for in.Reconfigurations = range 3 {
			if valid := verify.Check(in, instances.Plan(c.plan)).Valid(); valid != (in.Reconfigurations >= c.want) {
				t.Errorf("%s needs %d, but with Q = %d valid is %v", name, c.want, in.Reconfigurations, valid)
			}
		}
	}
}
