// Package route gives the formulations their routing variables, in any scope.
package route

import (
	"maps"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/model/milp"
)

// How many routes a demand may have under free routing and still be given a
// list of them all, which is both smaller and stronger than flows when short.
const (
	AlwaysFlows = 0
	ShortLists  = 60
)

// ListsOrFlows returns ShortLists if every demand has a short list, and otherwise
// AlwaysFlows. A formulation thus routes all its demands in one way.
func ListsOrFlows(m *milp.Model, in *instances.Instance) int {
	b := NewBuilder(m, in, ShortLists)
	for d := 0; in.Routing == instances.Free && d < len(in.Demands) && m.Err() == nil; d++ {
		if !b.Lists(d) {
			return AlwaysFlows
		}
	}
	return ShortLists
}

// A Choice is the variables that pick one route of a demand, or none.
type Choice interface {
	// On is 1 if a route is picked.
	On() milp.Linear
	// Arcs says which arcs the route uses in the given role.
	Arcs(Role) []Use
	// Fibres says which fibres it uses in the given role, in ascending order.
	Fibres(Role) []Use
	// Lengths are in km; the greatest is the working route's longest path.
	Lengths() []milp.Expr
	// Decode returns the route that is picked; On must be 1.
	Decode(values []float64) instances.Route
	// Encode picks a route, and reports whether it can.
	Encode(route instances.Route, values []float64) bool
}

// A Role selects some of a route's arcs.
type Role int

// The roles.
const (
	Whole Role = iota
	Working
	Backup
)

func (r Role) of(route instances.Route) []instances.Arc {
	switch r {
	case Working:
		return route.Working
	case Backup:
		return route.Backup
	default:
		return route.Arcs()
	}
}

// A Use is an expression that is 1 if an arc or a fibre is used, else 0.
type Use struct {
	Of   int
	Used milp.Expr
}

// Certain reports whether the use is the constant 1.
func (u Use) Certain() bool { return len(u.Used.Terms) == 0 && u.Used.Constant == 1 }

// A Spec asks for a Choice.
type Spec struct {
	Demand   int
	At       milp.Index
	Optional bool // whether picking no route is allowed
	Size          // in a problem with time, only its reach matters

	// Taken, if set, rules arcs out for the working route or the backup.
	Taken func(a instances.Arc, backup bool) bool
}

func (s *Spec) taken(a instances.Arc, backup bool) bool { return s.Taken != nil && s.Taken(a, backup) }

// A Builder adds choices to a model.
type Builder struct {
	m        *milp.Model
	in       *instances.Instance
	graph    *routing.Graph
	scope    *instances.Scope
	longest  int
	farthest int64 // in metres; no path is longer

	// The routes of the demand that was asked about last.
	demand  int
	options []instances.Option
	listed  bool

	distances map[int][]float64 // in metres, by origin
}

// NewBuilder returns a Builder that lists the routes of a demand under free
// routing if there are at most longest, and otherwise uses flows.
func NewBuilder(m *milp.Model, in *instances.Instance, longest int) *Builder {
	g := routing.New(&in.Network)
	return &Builder{
		m: m, in: in, graph: g, farthest: g.Longest(), scope: in.Scope(m.Context()), longest: longest,
		demand: -1, distances: map[int][]float64{},
	}
}

// Choose adds the choice of one route. It returns nil if there is plainly none.
func (b *Builder) Choose(spec Spec) Choice {
	c := b.chooseAt(spec)
	if l, listed := c.(*list); listed && (!spec.Optional || len(l.picks) > 1) {
		b.requireOne(&oneRoute, spec.At, l.On(), spec.Optional)
	}
	return c
}

// chooseAt is Choose for a caller that limits the number of listed routes itself.
func (b *Builder) chooseAt(spec Spec) Choice {
	if !b.Lists(spec.Demand) {
		return b.addFlow(&spec)
	}
	if usable := b.usable(&spec); len(usable) > 0 {
		return b.addList(&spec, usable)
	}
	return nil
}

// requireOne lets at most one choice be on, and unless that is optional, exactly one.
func (b *Builder) requireOne(family *milp.Family, at milp.Index, on milp.Linear, optional bool) {
	relation := milp.Equal
	if optional {
		relation = milp.AtMost
	}
	b.m.Require(family, at, on, relation, milp.Const(1))
}

// Offer adds optional choices that are independent of each other, and between
// them let up to copies different routes be picked.
func (b *Builder) Offer(spec Spec, copies int) []Choice {
	spec.Optional = true
	var choices []Choice
	if b.Lists(spec.Demand) {
		for _, r := range b.usable(&spec) {
			choices = append(choices, b.addList(&spec, []int{r}))
		}
		return choices
	}
	for at, j := spec.At, 1; j <= copies; j++ {
		if copies > 1 {
			spec.At = at.And('j', j)
		}
		if c := b.addFlow(&spec); c != nil {
			choices = append(choices, c)
		}
	}
	return choices
}

// Lists reports whether the routes of demand d are listed, and loads them.
func (b *Builder) Lists(d int) bool {
	if d == b.demand {
		return b.listed
	}
	var routes []instances.Route
	b.demand, b.options, b.listed = d, nil, false
	if b.in.Routing != instances.Free {
		routes, b.listed = b.scope.Routes(d), true
	} else if b.longest != AlwaysFlows {
		routes, b.listed = b.graph.Until(b.m.Context()).AllRoutes(b.in.Request(d), b.longest)
	}
	for _, route := range routes {
		b.options = append(b.options, b.scope.Option(d, route))
	}
	return b.listed
}

// Options returns the options of demand d if they are listed, and otherwise none.
func (b *Builder) Options(d int) []instances.Option {
	b.Lists(d)
	return b.options
}

// tally collects uses by arc or by fibre.
type tally map[int]*milp.Expr

func (t tally) add(of int, x milp.Linear) {
	if t[of] == nil {
		t[of] = &milp.Expr{}
	}
	t[of].Add(1, x)
}

func (t tally) uses() []Use {
	uses := make([]Use, 0, len(t))
	for _, of := range slices.Sorted(maps.Keys(t)) {
		uses = append(uses, Use{of, *t[of]})
	}
	return uses
}
