package testkit

import (
	"iter"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
)

type plan = []instances.Allocation

// proposals yields plans for an instance of one demand, among them every valid
// one that has no arc to spare.
func proposals(in *instances.Instance) iter.Seq[plan] {
	propose := map[instances.Problem]func(*instances.Instance, func(plan)){
		instances.Protected: proposeStatic, instances.Multicast: proposeStatic, instances.RSA: proposeStatic,
		instances.Malleable: proposeMalleable, instances.Scheduled: proposeScheduled, instances.Deadline: proposeDeadline,
	}[in.Problem]
	return func(yield func(plan) bool) {
		more := yield(nil)
		propose(in, func(p plan) { more = more && yield(p) })
	}
}

// subsets returns every set of arcs, each after all its subsets.
func subsets(in *instances.Instance) [][]instances.Arc {
	sets := [][]instances.Arc{nil}
	for a := range instances.Arc(in.Network.NumArcs()) {
		for _, set := range sets {
			sets = append(sets, append(slices.Clone(set), a))
		}
	}
	return sets[1:]
}

// passes reports whether a plan breaks none of the given rules.
func passes(in *instances.Instance, p plan, rules ...verify.Rule) bool {
	return !slices.ContainsFunc(verify.Check(in, instances.Plan(p)).Violations, func(v verify.Violation) bool { return slices.Contains(rules, v.Rule) })
}

// trees returns the sets of arcs that the judge takes for a working route.
func trees(in *instances.Instance) [][]instances.Arc {
	plain, demand := *in, in.Demands[0]
	demand.Protected = false
	plain.Routing, plain.Demands = instances.Free, []instances.Demand{demand}
	return slices.DeleteFunc(subsets(in), func(arcs []instances.Arc) bool {
		return len(arcs) >= len(in.Network.Nodes) || !passes(&plain, plan{{Arcs: arcs}}, verify.Route)
	})
}

func protectedRoutes(in *instances.Instance) (routes []instances.Route) {
	if in.Routing != instances.Free {
		return instances.NewScope(in).Routes(0)
	}
	for _, working := range trees(in) {
		first := len(routes)
		for _, backup := range subsets(in) {
			holds := func(r instances.Route) bool {
				return !slices.ContainsFunc(r.Backup, func(a instances.Arc) bool { return !slices.Contains(backup, a) })
			}
			route := instances.Route{Working: working, Backup: backup}
			if !slices.ContainsFunc(routes[first:], holds) && passes(in, in.Allocate(0, route, 0, 0), verify.Route, verify.Reach, verify.Protection) {
				routes = append(routes, route)
			}
		}
	}
	return routes
}

func proposeStatic(in *instances.Instance, propose func(plan)) {
	var routes []instances.Route
	if in.Demands[0].Protected {
		routes = protectedRoutes(in)
	} else {
		for _, tree := range trees(in) {
			routes = append(routes, instances.Route{Working: tree})
		}
	}
	for _, route := range routes {
		for _, o := range narrowest(in, route) {
			for first := range in.Network.Slots {
				for backupFirst := range in.Network.Slots {
					if backupFirst == first || in.TwoChannels(0) {
						propose(o.Allocations(0, first, backupFirst))
					}
				}
			}
		}
	}
}

// narrowest tries every width on a route, and returns those that the judge
// accepts, less any that has a narrower one.
func narrowest(in *instances.Instance, route instances.Route) (options []instances.Option) {
	const widest = 7
	for width := 1; width <= widest; width++ {
		for backupWidth := 1; backupWidth <= widest; backupWidth++ {
			o := instances.Option{Route: route, Width: width, BackupWidth: backupWidth}
			beaten := slices.ContainsFunc(options, func(kept instances.Option) bool { return kept.BackupWidth <= backupWidth })
			if !beaten && (backupWidth == width || in.TwoChannels(0)) && passes(in, o.Allocations(0, 0, 0), verify.Width, verify.Reach, verify.InScope) {
				options = append(options, o)
			}
		}
	}
	return options
}

// lightpaths returns every route with every channel that is wider than the guard.
func lightpaths(in *instances.Instance) (all plan) {
	for _, tree := range trees(in) {
		for first := range in.Network.Slots {
			for width := in.Guard + 1; first+width <= in.Network.Slots; width++ {
				all = append(all, instances.Allocation{Arcs: tree, First: first, Width: width})
			}
		}
	}
	return all
}

func proposeMalleable(in *instances.Instance, propose func(plan)) {
	plans, all := []plan{nil}, lightpaths(in)
	for t := in.Demands[0].Start; t < in.Demands[0].End; t++ {
		for _, earlier := range plans {
			for _, a := range all {
				a.Start, a.End = t, t+1
				if longer := append(slices.Clone(earlier), a); verify.Check(in, instances.Plan(longer)).Valid() {
					plans = append(plans, longer)
					propose(longer)
				}
			}
		}
	}
}

func proposeScheduled(in *instances.Instance, propose func(plan)) {
	var add func(flows, from plan, payload int)
	add = func(flows, from plan, payload int) {
		if payload >= in.Demands[0].Slots {
			propose(flows)
			return
		}
		for i, a := range from {
			a.Start, a.End = in.Demands[0].Start, in.Demands[0].End
			add(append(flows, a), from[i+1:], payload+a.Width-in.Guard)
		}
	}
	add(nil, lightpaths(in), 0)
}

func proposeDeadline(in *instances.Instance, propose func(plan)) {
	for _, a := range lightpaths(in) {
		for a.Mode = range in.Modes {
			for a.Start = in.Demands[0].Start; a.Start < in.Demands[0].End; a.Start++ {
				for a.End = a.Start + 1; a.End <= in.Demands[0].End && a.Width == in.Modes[a.Mode].Width; a.End++ {
					propose(plan{a})
				}
			}
		}
	}
}
