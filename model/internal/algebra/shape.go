package algebra

import (
	"regexp"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/internal/option"
)

// A shape is what the templates ask about a formulation and an instance. It also
// spells the expressions that differ from one shape to another.
type shape struct {
	Objective instances.Objective
	Unit      int

	Maximised, Timed, ChoosesTimes bool
	Slotted, Strong                bool // the formulation is indexed by slot; it has rows for loads
	Paths                          bool // routes are listed, and not built from flows
	Free                           bool // the scope is free routing
	Given                          bool // no demand has a choice of route
	Two                            bool // some backup has a channel of its own
	Sized                          bool // some width depends on the route or the mode
	Reach                          bool // some flow is limited in length
	Trees, Protected               bool // there are such demands
	Shared, Blocks, Guard          bool
	Splits, Cliques                bool
	Omits, Trimmed, Capped         bool // demands, the band and volumes are not quite the instance's

	// Own is the indices that a route has beside its demand, with their sets, and
	// Where says them in words.
	Own, Where string
}

// Owner returns the shape with the indices of a route.
func (s shape) Owner(own, where string) shape {
	s.Own, s.Where = own, where
	return s
}

// Route is the word for a listed route.
func (s shape) Route() string {
	if s.Trees || s.Protected {
		return "route"
	}
	return "path"
}

// ByMode reports whether flows have an index for the mode.
func (s shape) ByMode() bool { return s.Sized && !s.Paths }

var indexSets = regexp.MustCompile(` in \w+(\[[^]]*\])?|[() ]`)

// I is the subscripts of a route.
func (s shape) I() string { return strings.TrimSuffix("d,"+indexSets.ReplaceAllString(s.Own, ""), ",") }

// For ranges over the routes of some demands.
func (s shape) For(demands string) string {
	return strings.TrimSuffix("d in "+demands+", "+s.Own, ", ")
}

// Sum sums over the routes of demand d.
func (s shape) Sum() string {
	if s.Own == "" {
		return ""
	}
	return "sum{" + s.Own + "} "
}

// Optional reports whether a route need not be taken.
func (s shape) Optional() bool { return s.Maximised || s.Own != "" }

// On is 1 if a route is taken.
func (s shape) On() string {
	switch {
	case s.Paths:
		return "x[" + s.I() + "]"
	case s.Optional():
		return "y[" + s.I() + "]"
	}
	return "1"
}

// TimesOn multiplies by On.
func (s shape) TimesOn() string {
	if !s.Optional() {
		return ""
	}
	return " * " + s.On()
}

// Size is the subscripts on which a width depends.
func (s shape) Size() string { return "d" + s.bySize(",p", ",m") }

// SizeFor ranges over them.
func (s shape) SizeFor(demands string) string {
	return "d in " + demands + s.bySize(", p in P[d]", ", m in M[d]")
}

func (s shape) bySize(path, mode string) string {
	switch {
	case s.ByMode():
		return mode
	case s.Sized:
		return path
	}
	return ""
}

// Channel is the subscript for channel j of a demand, where it may have two.
func (s shape) Channel(j string) string {
	if !s.Two {
		return ""
	}
	return "," + j
}

// Width is the width of channel j on a route.
func (s shape) Width(j string) string { return "w[" + s.Size() + s.Channel(j) + "]" }

// Use is 1 if channel j of a route lies on fibre e, provided that OnFibre holds.
func (s shape) Use(j string) string {
	if s.Paths {
		return s.On()
	}
	return "u[" + s.I() + s.Channel(j) + ",e]"
}

// OnFibre is the condition that goes with Use.
func (s shape) OnFibre(j string) string {
	if !s.Paths {
		return ""
	}
	return "e in E_P[d,p" + s.Channel(j) + "]"
}

// Slots turns units into slots.
func (s shape) Slots(units string) string {
	if s.Unit == 1 {
		return units
	}
	return "U * " + units
}

// Parts reports whether a demand may have several channels in an ordered formulation.
func (s shape) Parts() bool { return s.Two || s.Timed && !s.ChoosesTimes }

// Part is the word for one of them.
func (s shape) Part() string {
	switch {
	case s.Two:
		return "channel"
	case s.Parts():
		return "flow"
	}
	return "demand"
}

// Path is the subscripts of one of them.
func (s shape) Path() string {
	if s.Parts() {
		return "d,j"
	}
	return "d"
}

// lightpaths is a shape with the width of a channel, and its use of fibre e.
type lightpaths struct {
	shape
	Wide, Uses string
}

// Lightpaths returns what the orders between channels are stated for.
func (s shape) Lightpaths(width, uses string) lightpaths { return lightpaths{s, width, uses} }

func (s *subject) shape() shape {
	in := s.in
	some := func(test func(d int) bool) bool { return slices.ContainsFunc(s.demands, test) }
	return shape{
		Objective: in.Objective, Unit: s.unit,
		Maximised: in.Objective.Maximised(), Timed: in.Problem.Timed(), ChoosesTimes: in.Problem.ChoosesTimes(),
		Slotted: s.slotted, Strong: s.strong, Paths: s.listed, Free: in.Routing == instances.Free, Given: s.given(),
		Two:       some(in.TwoChannels),
		Sized:     in.Problem == instances.Deadline && s.slotted && !s.listed || some(func(d int) bool { return len(s.sizes[d]) > 1 }),
		Reach:     some(s.reachMatters),
		Trees:     some(s.isTree),
		Protected: some(s.isProtected),
		Shared:    in.Network.Spectrum == instances.Shared, Blocks: len(in.Occupied) > 0, Guard: in.Guard > 0,
		Splits:  some(func(d int) bool { return option.MostFlows(s.in, d) > 1 }),
		Cliques: len(s.cliques) > 0,
		Omits:   len(s.demands) < len(in.Demands), Trimmed: in.Network.Slots == 0 || s.band < in.Band()/s.unit,
		Capped: in.Problem == instances.Malleable && some(func(d int) bool { return s.volume(d) != in.Demands[d].Volume }),
	}
}
