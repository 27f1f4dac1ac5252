package route

import (
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/model/milp"
)

var (
	picked = milp.Symbol{
		Name: "route",
		Says: "route r is taken",
	}
	oneRoute = milp.Family{
		Name: "one_route",
		Says: "At most one of the listed routes is taken, and exactly one if the demand must be served.",
	}
)

// A list picks among routes that are known in advance.
type list struct {
	b       *Builder
	request routing.Request
	routes  []instances.Route
	picks   []milp.Linear
}

// usable returns the positions of the demand's routes that meet the spec.
func (b *Builder) usable(spec *Spec) []int {
	var usable []int
	request := b.request(spec.Demand, spec.ReachKM)
	for r, o := range b.options {
		route := o.Route
		if (b.in.Problem.Timed() || spec.Fits(o)) &&
			!slices.ContainsFunc(route.Working, func(a instances.Arc) bool { return spec.taken(a, false) }) &&
			!slices.ContainsFunc(route.Backup, func(a instances.Arc) bool { return spec.taken(a, true) }) &&
			b.graph.InReach(request, route) {
			usable = append(usable, r)
		}
	}
	return usable
}

func (b *Builder) addList(spec *Spec, usable []int) Choice {
	l := &list{b: b, request: b.request(spec.Demand, spec.ReachKM)}
	for _, r := range usable {
		var pick milp.Linear = milp.Const(1)
		if spec.Optional || len(usable) > 1 {
			pick = b.m.Binary(&picked, spec.At.And('r', r+1))
		}
		l.routes, l.picks = append(l.routes, b.options[r].Route), append(l.picks, pick)
	}
	return l
}

func (l *list) On() milp.Linear { return milp.Sum(l.picks...) }

func (l *list) Arcs(role Role) []Use {
	arcs := tally{}
	for r, route := range l.routes {
		for _, a := range role.of(route) {
			arcs.add(int(a), l.picks[r])
		}
	}
	return arcs.uses()
}

func (l *list) Fibres(role Role) []Use {
	fibres := tally{}
	for r, route := range l.routes {
		for _, f := range l.b.in.Network.Fibres(role.of(route)) {
			fibres.add(f, l.picks[r])
		}
	}
	return fibres.uses()
}

func (l *list) Lengths() []milp.Expr {
	var length milp.Expr
	for r, route := range l.routes {
		length.Add(km(l.b.graph.Depth(l.request, route.Working)), l.picks[r])
	}
	return []milp.Expr{length}
}

func (l *list) Decode(values []float64) instances.Route {
	r := slices.IndexFunc(l.picks, func(pick milp.Linear) bool { return milp.Int(pick, values) == 1 })
	return l.routes[max(r, 0)]
}

func (l *list) Encode(route instances.Route, values []float64) bool {
	r := slices.IndexFunc(l.routes, route.Equal)
	if r >= 0 {
		milp.Set(l.picks[r], 1, values)
	}
	return r >= 0
}
