package algebra

import (
	"context"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/model/internal/option"
	"github.com/eonopt/eonopt/model/internal/order"
	"github.com/eonopt/eonopt/model/internal/route"
	"github.com/eonopt/eonopt/model/milp"
)

// A subject is an instance as one formulation sees it.
type subject struct {
	in     *instances.Instance
	graph  *routing.Graph
	routes *route.Builder
	file   string // its template

	slotted, strong, listed bool
	unit, band              int // slots in a unit, and units in the band

	demands []int                // those that the model has
	options [][]instances.Option // by demand, if routes are listed
	sizes   [][]route.Size       // by demand, in a problem without time
	modes   [][]int              // by demand, in the deadline problem
	cliques map[int][]channel    // by the fibre that each was grown from

	grids map[int]*spectrum.Grid // see occupiedAt
}

// A channel is the first or the second of a demand, counted from 1.
type channel struct{ demand, number int }

func newSubject(ctx context.Context, in *instances.Instance, formulation string) *subject {
	s := &subject{in: in, graph: routing.New(&in.Network), unit: 1, band: in.Band(), grids: map[int]*spectrum.Grid{}}
	s.slotted, s.strong = formulation == "slots" || formulation == "stretches", formulation == "load"
	s.file = string(in.Problem) + "_" + formulation + ".mod"
	switch {
	case !in.Problem.Timed():
		s.file, s.band = "static_ordered.mod", min(in.Band(), in.Stacked())
		if s.slotted {
			s.file = "static_slots.mod"
		}
	case in.Problem != instances.Malleable && !s.slotted:
		s.band = order.Band(in)
	}
	if s.strong || s.slotted && (!in.Problem.Timed() || in.Problem == instances.Deadline) {
		s.unit = in.Unit()
	}
	s.band /= s.unit
	m, longest := milp.New(ctx, ""), route.AlwaysFlows
	if s.slotted || s.strong {
		longest = route.ListsOrFlows(m, in)
	}
	s.routes, s.listed = route.NewBuilder(m, in, longest), in.Routing != instances.Free || longest != route.AlwaysFlows
	for d := 0; d < len(in.Demands) && ctx.Err() == nil; d++ {
		s.addDemand(d)
	}
	if s.strong && in.Objective == instances.MinSpectrum && ctx.Err() == nil {
		s.findCliques(ctx)
	}
	return s
}

func (s *subject) addDemand(d int) {
	var sizes []route.Size
	var modes []int
	switch {
	case !s.in.Problem.Timed():
		sizes = s.routes.Sizes(d, s.band*s.unit)
	case s.in.Problem == instances.Deadline && s.slotted:
		modes = s.in.EfficientModes(d)
	case s.in.Problem == instances.Deadline:
		modes = s.in.ModesInTime(d)
	}
	modes = slices.DeleteFunc(modes, func(m int) bool { return s.in.Modes[m].Width > s.band*s.unit })
	s.options, s.sizes, s.modes = append(s.options, s.routes.Options(d)), append(s.sizes, sizes), append(s.modes, modes)
	if s.in.Problem.Timed() || len(sizes) > 0 {
		s.demands = append(s.demands, d)
	}
}

// usable returns the positions of those options of demand d that fit the band.
func (s *subject) usable(d int) (positions []int) {
	for p, o := range s.options[d] {
		if s.in.Problem.Timed() || slices.ContainsFunc(s.sizes[d], func(size route.Size) bool { return size.Fits(o) }) {
			positions = append(positions, p)
		}
	}
	return positions
}

// given reports whether the model has no routing variables.
func (s *subject) given() bool {
	return !s.slotted && s.in.Objective == instances.MinSpectrum && s.listed &&
		!slices.ContainsFunc(s.demands, func(d int) bool { return len(s.usable(d)) > 1 })
}

func (s *subject) channels(d int) int {
	if s.in.TwoChannels(d) {
		return 2
	}
	return 1
}

// fibres returns those on which a channel lies if its demand takes option p.
func (s *subject) fibres(c channel, p int) []int {
	o := s.options[c.demand][p]
	switch {
	case !s.in.TwoChannels(c.demand):
		return s.in.Network.Fibres(o.Arcs())
	case c.number == 2:
		return s.in.Network.Fibres(o.Backup)
	}
	return s.in.Network.Fibres(o.Working)
}

// width returns the units of a channel at a size.
func (s *subject) width(c channel, size route.Size) int {
	if c.number == 2 && s.in.TwoChannels(c.demand) {
		return size.BackupWidth / s.unit
	}
	return size.Width / s.unit
}

func (s *subject) narrowest(c channel) int {
	least := s.band
	for _, size := range s.sizes[c.demand] {
		least = min(least, s.width(c, size))
	}
	return least
}

// reaches returns the sizes of demand d as far as the reach of a flow goes.
func (s *subject) reaches(d int) map[int]route.Size {
	sizes := map[int]route.Size{}
	for m, size := range s.sizes[d] {
		sizes[m] = size
	}
	for _, m := range s.modes[d] {
		sizes[m] = route.Size{ReachKM: s.in.Modes[m].ReachKM}
	}
	return sizes
}

func (s *subject) reachMatters(d int) bool {
	if s.listed || s.in.Problem == instances.Deadline && !s.slotted {
		return false
	}
	for _, size := range s.reaches(d) {
		if s.routes.Limits(d, size.ReachKM) || s.isProtected(d) && s.routes.Limits(d, size.BackupReachKM) {
			return true
		}
	}
	return false
}

func (s *subject) volume(d int) float64 {
	if s.in.Problem == instances.Malleable {
		return option.CountedVolume(s.in, d)
	}
	return s.in.Demands[d].Volume
}

func (s *subject) findCliques(ctx context.Context) {
	var channels []channel
	var members []order.Member
	for _, d := range s.demands {
		for number := 1; number <= s.channels(d); number++ {
			c := channel{d, number}
			member := order.Member{Width: s.narrowest(c)}
			if usable := s.usable(d); len(usable) == 1 {
				member.Fibres = s.fibres(c, usable[0])
			}
			channels, members = append(channels, c), append(members, member)
		}
	}
	s.cliques = map[int][]channel{}
	for fibre, clique := range order.Cliques(ctx, members, s.in.Network.NumFibres()) {
		for _, i := range slices.Sorted(slices.Values(clique)) {
			s.cliques[fibre] = append(s.cliques[fibre], channels[i])
		}
	}
}
