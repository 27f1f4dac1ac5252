package route

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/model/milp"
)

var (
	backupFlow = milp.Family{
		Name: "backup_flow",
		Says: "A unicast backup is a second path from the source to the target.",
	}
	disjoint = milp.Family{
		Name: "disjoint",
		Says: "A link carries the working path or the backup path, not both.",
	}
)

func (f *flow) addBackupPath(open routing.Weights) {
	f.backup = f.vars(&backupArc, f.at, open, f.towards(f.Targets[0], f.backupReach))
	f.conserve(&backupFlow, f.at, f.backup, f.Targets[0], 1)
	for a := instances.Arc(0); int(a) < len(open); a += 2 {
		if both := milp.Sum(f.either(a), f.either(a.Reverse())); len(both.Terms) > 0 {
			f.m.Require(&disjoint, f.at.And('l', a.Link()+1), both, milp.AtMost, f.on)
		}
	}
}

var (
	oneRole = milp.Family{
		Name: "one_role",
		Says: "An arc of a protected tree counts as working or as backup, not both.",
	}
	survive = milp.Family{
		Name: "survive",
		Says: "Two units flow to each target of a protected tree, so by Menger's theorem no single link cuts it off.",
	}
	onOwnArcs = milp.Family{
		Name: "own_arcs",
		Says: "The two units use the demand's own arcs, at most one unit on each.",
	}
	reserveOnce = milp.Family{
		Name: "reserve_once",
		Says: "A protected tree reserves a shared fibre once, even if it uses both directions.",
	}
)

func (f *flow) addTreeBackup(open routing.Weights) {
	f.backup = f.vars(&backupArc, f.at, open, anyArc)
	f.reserved = map[int]milp.Var{}
	for a := range instances.Arc(len(open)) {
		if f.backup[a] == nil {
			continue
		}
		at := f.at.And('a', int(a)+1)
		f.m.Require(&oneRole, at, f.either(a), milp.AtMost, f.on)
		if f.in.Network.Spectrum == instances.Shared {
			if _, exists := f.reserved[a.Link()]; !exists {
				f.reserved[a.Link()] = f.m.Binary(&reserved, f.at.And('f', a.Link()+1))
			}
			f.m.Require(&reserveOnce, at, f.either(a), milp.AtMost, f.reserved[a.Link()])
		}
	}
	for _, target := range f.Targets {
		at := f.at.And('n', target+1)
		pair := f.vars(&twoPaths, at, open, func(a instances.Arc) bool { return f.graph.Tail(a) != target })
		f.pairs = append(f.pairs, pair)
		f.conserve(&survive, at, pair, target, 2)
		for a, x := range pair {
			if x != nil {
				f.m.Require(&onOwnArcs, at.And('a', a+1), x, milp.AtMost, f.either(instances.Arc(a)))
			}
		}
		if f.m.Err() != nil {
			return
		}
	}
}

// either is 1 if the arc is used in any role.
func (f *flow) either(a instances.Arc) milp.Expr { return milp.Sum(f.working.sum(a), f.backup.sum(a)) }
