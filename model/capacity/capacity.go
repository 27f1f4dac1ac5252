// Package capacity builds a relaxation that routes the demands but gives them no
// channels: it asks only that the widths on a fibre fit into its free slots. It
// is far smaller than a formulation, and its optimum is often the same.
package capacity

import (
	"errors"
	"maps"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/model/internal/route"
	"github.com/eonopt/eonopt/model/milp"
)

// ErrUnsuited reports an instance whose demands choose their own times, or
// split over routes too many to list.
var ErrUnsuited = errors.New("the capacity relaxation does not cover this instance")

var (
	top      = milp.Symbol{Name: "top", Kind: milp.Integer, Says: "the spectrum in use, in units"}
	accepted = milp.Symbol{Name: "accepted", Says: "a demand that may be split is accepted"}
	payload  = milp.Symbol{Name: "payload", Kind: milp.Integer, Says: "the slots that it sends over one route"}

	goal     = milp.Family{Name: "goal", Says: "The instance's objective."}
	serve    = milp.Family{Name: "serve", Says: "A demand that must be served has a route."}
	split    = milp.Family{Name: "split", Says: "An accepted demand's payloads add up, on few enough routes."}
	room     = milp.Family{Name: "room", Says: "The widths on a fibre fit into its free slots at every moment."}
	underTop = milp.Family{Name: "under_top", Says: "The widths on a fibre fit below the top."}
)

// A Relaxation is a model under construction, and then reads its solutions.
type Relaxation struct {
	menus     []route.Menu // by demand, unless demands may be split
	flows     []*flow      // if they may
	cliques   int          // the rows added for them
	band      int
	m         *milp.Model
	in        *instances.Instance
	routes    *route.Builder
	unit      int // slots, in which loads are counted
	moments   []int
	calendar  *spectrum.Calendar
	loads     map[[2]int]*milp.Expr // by fibre and moment
	objective milp.Expr
}

// Build adds the relaxation of an instance to an empty model.
func Build(m *milp.Model, in *instances.Instance) error {
	_, err := New(m, in)
	return err
}

// New is Build for a caller that wants the routes of a solution.
func New(m *milp.Model, in *instances.Instance) (*Relaxation, error) {
	return build(m, in, in.Flows > 1)
}

func build(m *milp.Model, in *instances.Instance, byFlows bool) (*Relaxation, error) {
	if in.Problem.ChoosesTimes() {
		return nil, ErrUnsuited
	}
	r := &Relaxation{m: m, in: in, band: in.Band(), routes: route.NewBuilder(m, in, route.ShortLists), moments: in.Moments(), loads: map[[2]int]*milp.Expr{}}
	r.unit = 1
	if !byFlows {
		r.unit = in.Unit()
	}
	r.calendar = spectrum.NewCalendar(m.Context(), in, r.moments)
	for d := 0; d < len(in.Demands) && m.Err() == nil; d++ {
		switch {
		case !byFlows:
			r.addWhole(d)
		case r.routes.Lists(d):
			r.addSplit(d)
		default:
			return nil, ErrUnsuited
		}
	}
	r.limitLoads()
	if in.Objective.Maximised() {
		m.Maximize(&goal, r.objective)
	} else {
		m.Minimize(&goal, r.objective)
	}
	return r, m.Err()
}

func (r *Relaxation) addWhole(d int) {
	menu := r.routes.Menu(d, r.band)
	r.menus = append(r.menus, menu)
	if len(menu) == 0 && !r.in.Objective.Maximised() {
		r.m.Require(&serve, milp.At('d', d+1), milp.Const(0), milp.Equal, milp.Const(1))
	}
	for _, u := range menu.Loads(r.unit) {
		r.addLoad(d, u.Of, u.Used)
	}
	r.objective.Add(r.in.Worth(d), menu.On())
	r.objective.Add(1, menu.Cost(r.in))
}

// Decode returns the option of each demand, which has no arcs if it is blocked.
// It returns none where demands may be split.
func (r *Relaxation) Decode(values []float64) []instances.Option {
	options := make([]instances.Option, len(r.menus))
	for d, menu := range r.menus {
		options[d], _ = menu.Decode(values)
	}
	return options
}

// addSplit gives a demand one flow on each route, since more would only add guards.
func (r *Relaxation) addSplit(d int) {
	at, slots := milp.At('d', d+1), r.in.Demands[d].Slots
	on := r.m.Binary(&accepted, at)
	var carried, flows milp.Expr
	for i, choice := range r.routes.Offer(route.Spec{Demand: d, At: at}, 1) {
		sent := r.m.Var(&payload, at.And('r', i+1), 0, float64(slots))
		r.m.Require(&split, at.And('r', i+1), sent, milp.AtMost, milp.Times(slots, choice.On()))
		carried.Add(1, sent)
		flows.Add(1, choice.On())
		f := &flow{demand: d, width: milp.Sum(sent, milp.Times(r.in.Guard, choice.On()))}
		for _, u := range choice.Fibres(route.Whole) {
			r.addLoad(d, u.Of, f.width)
			f.fibres = append(f.fibres, u.Of)
		}
		r.flows = append(r.flows, f)
	}
	r.m.Require(&split, at, carried, milp.Equal, milp.Times(slots, on))
	r.m.Require(&split, at.And('j', 0), flows, milp.AtLeast, on)
	r.m.Require(&split, at.And('j', r.in.Flows), flows, milp.AtMost, milp.Times(r.in.Flows, on))
	r.objective.Add(r.in.Worth(d), on)
}

func (r *Relaxation) addLoad(d, fibre int, width milp.Expr) {
	from, to := r.calendar.Span(r.in.Demands[d].Start, max(r.in.Demands[d].End, 1))
	for moment := from; moment < to; moment++ {
		key := [2]int{fibre, moment}
		if r.loads[key] == nil {
			r.loads[key] = &milp.Expr{}
		}
		r.loads[key].Add(1, width)
	}
	r.m.Reserve((to - from) * len(width.Terms))
}

func (r *Relaxation) limitLoads() {
	var highest milp.Linear
	if r.in.Objective == instances.MinSpectrum {
		highest = r.m.Var(&top, milp.Index{}, 0, float64(r.band/r.unit))
		r.objective = milp.Times(r.unit, highest)
	}
	for _, key := range slices.SortedFunc(maps.Keys(r.loads), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }) {
		at, grid := milp.At('f', key[0]+1).And('t', r.moments[key[1]]), r.calendar.Moments(key[1], key[1]+1)[0]
		free := grid.Band() - grid.Load(r.in.Network.FibreArc(key[0]))
		r.m.Require(&room, at, *r.loads[key], milp.AtMost, milp.Const(free/r.unit))
		if highest != nil {
			r.m.Require(&underTop, at, *r.loads[key], milp.AtMost, highest)
		}
	}
}
