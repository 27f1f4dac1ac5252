package route

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/model/milp"
)

var (
	routed     = milp.Symbol{Name: "routed", Says: "a route is taken"}
	workingArc = milp.Symbol{
		Name: "working",
		Says: "arc a is on the working route",
	}
	backupArc = milp.Symbol{Name: "backup", Says: "arc a is in the backup"}
	toTarget  = milp.Symbol{Name: "path", Kind: milp.Continuous, Says: "arc a is on the working path to target n"}
	twoPaths  = milp.Symbol{Name: "pair", Kind: milp.Continuous, Says: "arc a is on one of two disjoint paths to target n"}
	reserved  = milp.Symbol{Name: "reserved", Kind: milp.Continuous, Says: "a protected tree uses the shared fibre f in either direction"}
)

// A flow picks any route, by sending flow from the source to the targets.
// Flows may close idle cycles, which only waste slots; Decode drops them.
type flow struct {
	*Builder
	routing.Request
	backupReach     int64
	at              milp.Index
	on              milp.Linear
	working, backup arcVars
	paths, pairs    []arcVars // by target
	reserved        map[int]milp.Var
}

// arcVars has a variable for each arc that may be used, and otherwise nil.
type arcVars []milp.Linear

func (x arcVars) sum(arcs ...instances.Arc) (sum milp.Expr) {
	for _, a := range arcs {
		if x != nil && x[a] != nil {
			sum.Add(1, x[a])
		}
	}
	return sum
}

func (b *Builder) addFlow(spec *Spec) Choice {
	f := &flow{Builder: b, Request: b.request(spec.Demand, spec.ReachKM), at: spec.At, on: milp.Const(1)}
	f.backupReach = b.request(spec.Demand, spec.BackupReachKM).Reach
	open := func(backup bool) routing.Weights {
		return b.graph.Weigh(func(a instances.Arc) float64 {
			if b.graph.Head(a) == f.Source || spec.taken(a, backup) {
				return routing.Barred
			}
			return 1
		})
	}
	working := open(false)
	if routing.NewFinder(b.graph).CheapestInsertion(f.Source, f.Targets, working) == nil {
		return nil
	}
	if spec.Optional {
		f.on = b.m.Binary(&routed, f.at)
	}
	if len(f.Targets) == 1 {
		f.addPath(working)
		if f.Protected {
			f.addBackupPath(open(true))
		}
	} else {
		f.addTree(working)
		if f.Protected {
			f.addTreeBackup(open(true))
		}
	}
	f.limitReach()
	return f
}

// vars adds a variable for each open arc that passes the test.
func (f *flow) vars(s *milp.Symbol, at milp.Index, open routing.Weights, useful func(instances.Arc) bool) arcVars {
	x := make(arcVars, len(open))
	for a := range instances.Arc(len(open)) {
		if open[a] != routing.Barred && useful(a) {
			x[a] = f.m.Binary(s, at.And('a', int(a)+1))
		}
	}
	return x
}

func anyArc(instances.Arc) bool { return true }

// towards tests whether an arc can lie on a path to the target within reach.
func (f *flow) towards(target int, reach int64) func(instances.Arc) bool {
	return func(a instances.Arc) bool { return f.graph.Tail(a) != target && f.within(f.Source, a, target, reach) }
}

// conserve sends the given number of units from the source to a target.
func (f *flow) conserve(family *milp.Family, at milp.Index, x arcVars, target, units int) {
	for v := range f.graph.NumNodes() {
		var net, supply milp.Expr
		for _, a := range f.graph.Out(v) {
			net.Add(1, x.sum(a))
			net.Add(-1, x.sum(a.Reverse()))
		}
		switch v {
		case f.Source:
			supply = milp.Times(units, f.on)
		case target:
			supply = milp.Times(-units, f.on)
		}
		f.m.Require(family, at.And('v', v+1), net, milp.Equal, supply)
	}
}

var pathFlow = milp.Family{
	Name: "working_flow",
	Says: "The working path leaves the source, enters the target, and leaves every other node as often as it enters it.",
}

func (f *flow) addPath(open routing.Weights) {
	f.working = f.vars(&workingArc, f.at, open, f.towards(f.Targets[0], f.Reach))
	f.paths = []arcVars{f.working}
	f.conserve(&pathFlow, f.at, f.working, f.Targets[0], 1)
	f.enterOnce()
}

var oneParent = milp.Family{
	Name: "one_parent",
	Says: "The working route enters a node at most once.",
}

func (f *flow) enterOnce() {
	for v := range f.graph.NumNodes() {
		var entering milp.Expr
		for _, a := range f.graph.Out(v) {
			entering.Add(1, f.working.sum(a.Reverse()))
		}
		if len(entering.Terms) > 0 {
			f.m.Require(&oneParent, f.at.And('v', v+1), entering, milp.AtMost, f.on)
		}
	}
}

var (
	targetFlow = milp.Family{
		Name: "target_flow",
		Says: "One unit flows from the source to each target.",
	}
	onTree = milp.Family{
		Name: "on_tree",
		Says: "The flow to a target keeps to the arcs of the tree.",
	}
)

func (f *flow) addTree(open routing.Weights) {
	f.working = f.vars(&workingArc, f.at, open, anyArc)
	f.enterOnce()
	for _, target := range f.Targets {
		at := f.at.And('n', target+1)
		path := f.vars(&toTarget, at, open, f.towards(target, f.Reach))
		f.paths = append(f.paths, path)
		f.conserve(&targetFlow, at, path, target, 1)
		for a, x := range path {
			if x != nil {
				f.m.Require(&onTree, at.And('a', a+1), x, milp.AtMost, f.working[a])
			}
		}
		if f.m.Err() != nil {
			return
		}
	}
}

var reach = milp.Family{
	Name: "reach",
	Says: "The working path to each target, and a unicast backup path, is no longer than the reach.",
}

func (f *flow) limitReach() {
	if f.Reach != routing.Unlimited {
		for i, length := range f.Lengths() {
			f.m.Require(&reach, f.at.And('n', f.Targets[i]+1), length, milp.AtMost, milp.Times(km(f.Reach), f.on))
		}
	}
	if f.backupReach != routing.Unlimited && f.Protected && len(f.Targets) == 1 {
		f.m.Require(&reach, f.at.And('j', 2), f.length(f.backup), milp.AtMost, milp.Times(km(f.backupReach), f.on))
	}
}

func (f *flow) length(path arcVars) (length milp.Expr) {
	for a := range instances.Arc(len(path)) {
		length.Add(km(f.graph.Length(a)), path.sum(a))
	}
	return length
}
