package instances

import (
	"cmp"
	"slices"

	"github.com/eonopt/eonopt/internal/routing"
)

// An Option is one way to serve a demand: a route, and the narrowest channel
// that the demand may have on it. The widths are zero in the malleable and
// deadline problems, where a demand chooses its width along with its time.
type Option struct {
	Route
	Width       int // guard included
	BackupWidth int // the same, unless the backup has a channel of its own
}

// Allocations returns what demand d holds if it takes the option, with the first
// slots of its working and backup channels. They have no times.
func (o Option) Allocations(d, first, backupFirst int) []Allocation {
	allocations := []Allocation{{Demand: d, Arcs: o.Working, First: first, Width: o.Width}}
	if len(o.Backup) > 0 {
		allocations = append(allocations, Allocation{Demand: d, Backup: true, Arcs: o.Backup, First: backupFirst, Width: o.BackupWidth})
	}
	return allocations
}

// Options returns the option on each of the Routes of demand d.
func (s *Scope) Options(d int) []Option {
	routes := s.Routes(d)
	options := make([]Option, len(routes))
	for i, route := range routes {
		options[i] = s.Option(d, route)
	}
	return options
}

// Option returns the option of demand d on a route that the scope allows.
func (s *Scope) Option(d int, route Route) Option {
	if s.in.Problem.ChoosesTimes() {
		return Option{Route: route}
	}
	return Option{route, s.in.Width(d), s.in.Width(d)}
}

// A Shape is a channel that serves a demand on any route within its reach.
type Shape struct {
	Width    int     // guard included
	ReachKM  float64 // zero means no limit
	Duration int     // deadline: the time slots that the transfer takes
	Mode     int     // deadline: an index into Instance.Modes
}

// Covers reports whether the shape reaches over a path of the given metres.
func (s Shape) Covers(metres int64) bool { return metres <= routing.Reach(s.ReachKM) }

// Shapes returns the shapes of demand d, the least in slots x time first, less
// those that another one beats in every way. A malleable demand has its narrowest.
func (in *Instance) Shapes(d int) []Shape {
	demand := &in.Demands[d]
	if in.Problem != Deadline {
		return []Shape{{Width: max(1, demand.Slots) + in.Guard, ReachKM: demand.ReachKM}}
	}
	var shapes []Shape
	for _, i := range in.EfficientModes(d) {
		m := in.Modes[i]
		shapes = append(shapes, Shape{m.Width, m.ReachKM, in.Duration(d, m), i})
	}
	slices.SortStableFunc(shapes, func(a, b Shape) int { return cmp.Compare(a.Width*a.Duration, b.Width*b.Duration) })
	return shapes
}

// Request returns what a route of demand d must connect, within the longest
// reach that it can have in a problem without time.
func (in *Instance) Request(d int) routing.Request { return in.Demands[d].Request() }
