package route

import (
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/model/milp"
)

func (f *flow) On() milp.Linear { return f.on }

func (f *flow) Arcs(role Role) []Use {
	var uses []Use
	for a := range instances.Arc(len(f.working)) {
		var used milp.Expr
		if role != Backup {
			used.Add(1, f.working.sum(a))
		}
		if role != Working {
			used.Add(1, f.backup.sum(a))
		}
		if len(used.Terms) > 0 {
			uses = append(uses, Use{int(a), used})
		}
	}
	return uses
}

func (f *flow) Fibres(role Role) []Use {
	fibres := tally{}
	for fibre, x := range f.reserved {
		fibres.add(fibre, x)
	}
	if len(fibres) == 0 {
		for _, u := range f.Arcs(role) {
			fibres.add(f.in.Network.Fibre(instances.Arc(u.Of)), u.Used)
		}
	}
	return fibres.uses()
}

func (f *flow) Lengths() []milp.Expr {
	lengths := make([]milp.Expr, len(f.paths))
	for i, path := range f.paths {
		lengths[i] = f.length(path)
	}
	return lengths
}

func (f *flow) Decode(values []float64) instances.Route {
	return Trim(f.graph, f.Request, f.working.chosen(values), f.backup.chosen(values))
}

// Trim returns the route that lies within the arcs of a flow, without idle cycles
// or branches.
func Trim(g *routing.Graph, r routing.Request, working, backup []instances.Arc) instances.Route {
	route := instances.Route{Working: g.Prune(r, working)}
	switch {
	case r.Protected && len(r.Targets) == 1:
		route.Backup = g.Prune(r, backup)
	case r.Protected:
		route.Backup = slices.DeleteFunc(slices.Concat(working, backup), func(a instances.Arc) bool { return slices.Contains(route.Working, a) })
		for i := len(route.Backup) - 1; i >= 0; i-- {
			fewer := instances.Route{Working: route.Working, Backup: slices.Concat(route.Backup[:i], route.Backup[i+1:])}
			if _, weak := g.Weakness(r, fewer); !weak {
				route = fewer
			}
		}
	}
	return route
}

func (x arcVars) chosen(values []float64) []instances.Arc {
	var arcs []instances.Arc
	for a, v := range x {
		if v != nil && milp.Int(v, values) == 1 {
			arcs = append(arcs, instances.Arc(a))
		}
	}
	return arcs
}

func (f *flow) Encode(route instances.Route, values []float64) bool {
	if !f.working.has(route.Working) || !f.backup.has(route.Backup) {
		return false
	}
	milp.Set(f.on, 1, values)
	f.working.set(route.Working, values)
	f.backup.set(route.Backup, values)
	tree := f.graph.ShortestTree(f.Source, f.graph.ByLength().Only(route.Working))
	for i, path := range f.paths {
		path.set(tree.Span(f.Targets[i]), values)
	}
	for i, pair := range f.pairs {
		paths, _ := f.graph.DisjointPair(f.Source, f.Targets[i], f.graph.ByLength().Only(route.Arcs()))
		pair.set(paths.Arcs(), values)
	}
	for _, a := range route.Arcs() {
		if x, exists := f.reserved[a.Link()]; exists {
			values[x] = 1
		}
	}
	return true
}

func (x arcVars) has(arcs []instances.Arc) bool { return len(x.sum(arcs...).Terms) == len(arcs) }

func (x arcVars) set(arcs []instances.Arc, values []float64) {
	for _, t := range x.sum(arcs...).Terms {
		values[t.Var] = 1
	}
}
