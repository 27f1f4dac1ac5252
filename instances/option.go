package instances

import (
	"cmp"
	"context"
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
	if s.in.Routing != Listed {
		return s.ownOption(d, route)
	}
	narrowest := Option{route, Forever, Forever}
	for _, listed := range s.in.Demands[d].Routes {
		if !listed.Equal(route) {
			continue
		}
		o := s.listedOption(d, listed) // of a route that is listed twice, each channel may take either width
		narrowest.Width, narrowest.BackupWidth = min(narrowest.Width, o.Width), min(narrowest.BackupWidth, o.BackupWidth)
	}
	return narrowest
}

func (s *Scope) listedOption(d int, r ListedRoute) Option {
	if r.Slots == 0 {
		return s.ownOption(d, r.Route)
	}
	return Option{r.Route, r.Slots + s.in.Guard, cmp.Or(r.BackupSlots, r.Slots) + s.in.Guard}
}

// ownOption takes the widths from the demand: its slots, or the modes that cover the route.
func (s *Scope) ownOption(d int, route Route) Option {
	in, demand := s.in, &s.in.Demands[d]
	if !in.adaptive(d) {
		return Option{route, demand.Slots + in.Guard, demand.Slots + in.Guard}
	}
	if s.last.demand != d {
		*s.last = demandShapes{d, in.modulations(d)}
	}
	width := func(metres int64) int {
		if i := slices.IndexFunc(s.last.shapes, func(shape Shape) bool { return shape.Covers(metres) }); i >= 0 {
			return s.last.shapes[i].Width
		}
		return Forever
	}
	working, backup := s.router.Depth(demand.Request(), route.Working), int64(0)
	if len(demand.Targets) == 1 {
		backup = s.router.Length(route.Backup...)
	}
	if in.TwoChannels(d) {
		return Option{route, width(working), width(backup)}
	}
	both := width(max(working, backup))
	return Option{route, both, both}
}

// WithRoutes returns a copy of the instance in which each demand lists the
// options of its scope, or under free routing its candidates. It is what a
// program of the user's gets to read.
func (in *Instance) WithRoutes(ctx context.Context) (*Instance, error) {
	listing, scope := *in, in.Scope(ctx)
	listing.Demands = slices.Clone(in.Demands)
	for d := range in.Demands {
		routes := []ListedRoute{}
		for _, o := range scope.Options(d) {
			r := ListedRoute{Route: o.Route, Slots: max(0, o.Width-in.Guard)}
			if in.TwoChannels(d) {
				r.BackupSlots = o.BackupWidth - in.Guard
			}
			routes = append(routes, r)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		listing.Demands[d].Routes = routes
	}
	return &listing, nil
}

// A Shape is a channel that serves a demand on any route within its reach.
type Shape struct {
	Width    int     // guard included
	ReachKM  float64 // zero means no limit
	Duration int     // deadline: the time slots that the transfer takes
	Mode     int     // an index into Instance.Modes, where a mode sets the width
}

// Covers reports whether the shape reaches over a path of the given metres.
func (s Shape) Covers(metres int64) bool { return metres <= routing.Reach(s.ReachKM) }

// Shapes returns the shapes of demand d, the least in slots x time first, less
// those that another one beats in every way. A malleable demand has its narrowest.
func (in *Instance) Shapes(d int) []Shape {
	demand := &in.Demands[d]
	if in.adaptive(d) {
		return in.modulations(d)
	}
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
func (in *Instance) Request(d int) routing.Request {
	r := in.Demands[d].Request()
	if in.adaptive(d) {
		longest := slices.MaxFunc(in.Modes, func(a, b Mode) int { return cmp.Compare(a.ReachKM, b.ReachKM) })
		r.Reach = min(r.Reach, routing.Metres(longest.ReachKM))
	}
	return r
}
