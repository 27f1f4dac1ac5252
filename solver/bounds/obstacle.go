package bounds

import (
	"context"
	"fmt"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/internal/text"
)

// Obstacle returns the reason why some demand that must be served cannot be,
// even alone in the network, or "" if it sees none.
func Obstacle(ctx context.Context, in *instances.Instance) string {
	if in.Objective.Maximised() {
		return ""
	}
	s := NewSurveyContext(ctx, in)
	for d := 0; d < len(in.Demands) && ctx.Err() == nil; d++ {
		if cause := s.Obstacle(d); cause != "" {
			return fmt.Sprintf("demand %q cannot be served: %s", in.Demands[d].ID, cause)
		}
	}
	return ""
}

// A Survey looks at demands one by one, each alone in the network.
type Survey struct {
	ctx    context.Context
	in     *instances.Instance
	scope  *instances.Scope
	router *routing.Router
	held   *spectrum.Grid // the blocks that every demand meets
}

// NewSurvey returns a survey of the instance.
func NewSurvey(in *instances.Instance) *Survey { return NewSurveyContext(context.Background(), in) }

// NewSurveyContext returns a survey that sees no obstacle once the context has ended.
func NewSurveyContext(ctx context.Context, in *instances.Instance) *Survey {
	s := &Survey{ctx, in, in.Scope(ctx), routing.NewRouter(routing.New(&in.Network).Until(ctx)), spectrum.NewGrid(&in.Network, in.Band())}
	for _, b := range in.Occupied {
		if _, end := in.Held(b); end == instances.Forever {
			s.held.TakeArc(b.Arc, b.First, b.Width)
		}
	}
	return s
}

// Obstacle returns the reason why demand d cannot be served, or "" if it sees none.
func (s *Survey) Obstacle(d int) string {
	cause := s.routingObstacle(d)
	if cause == "" && !s.in.Problem.Timed() {
		cause = s.spectrumObstacle(d)
	}
	if s.ctx.Err() != nil { // the searches failed for that reason alone
		return ""
	}
	return cause
}

// pairsTried is how many routes are listed to show that no pair is in reach.
const pairsTried = 2000

func (s *Survey) routingObstacle(d int) string {
	if _, routable := s.scope.Default(d); routable {
		return ""
	}
	if s.in.Routing == instances.Listed {
		return "it lists no route that is within reach and has the backup that it needs"
	}
	demand, g := &s.in.Demands[d], s.router
	r, source := s.in.Request(d), s.in.Network.Nodes[demand.Source]
	for _, t := range r.Targets {
		target, path := s.in.Network.Nodes[t], g.SPT(r.Source, []int{t})
		if path == nil {
			return fmt.Sprintf("there is no route from %q to %q", source, target)
		}
		if g.Length(path...) > r.Reach {
			return fmt.Sprintf("%q is beyond reach: the shortest path is %s km and the reach is %s km",
				target, text.Number(float64(g.Length(path...))/1000), text.Number(float64(r.Reach)/1000))
		}
		if _, paired := g.DisjointPair(r.Source, t, g.ByLength()); r.Protected && !paired {
			return fmt.Sprintf("there is no disjoint backup: the failure of one link cuts %q off from %q", target, source)
		}
	}
	switch {
	case s.in.Routing == instances.Free:
		if routes, all := g.AllRoutes(r, pairsTried); all && len(routes) == 0 {
			return "there is no disjoint backup within reach"
		}
	case len(s.scope.Routes(d)) > 0:
	case len(demand.Route.Working) > 0 && s.in.Routing == instances.Fixed && !g.InReach(r, demand.Route):
		return fmt.Sprintf("its fixed route is beyond its reach of %s km", text.Number(float64(r.Reach)/1000))
	case !r.Protected:
		return fmt.Sprintf("under %s routing it has no route within reach", s.in.Routing)
	default:
		return fmt.Sprintf("under %s routing it has no route with a disjoint backup within reach", s.in.Routing)
	}
	return ""
}

func (s *Survey) spectrumObstacle(d int) string {
	width, band := s.narrowest(d), s.held.Band()
	if width > band {
		return fmt.Sprintf("it is %d slots wide, wider than the band of %d", width, band)
	}
	if s.in.Network.Slots == 0 || len(s.in.Occupied) == 0 || s.hasRoom(d, width) {
		return ""
	}
	return fmt.Sprintf("it is %d slots wide, wider than the free band on every route", width)
}

// narrowest returns at most the width that demand d needs on its best route.
func (s *Survey) narrowest(d int) int {
	shapes := s.in.Shapes(d)
	if s.in.Routing != instances.Listed && len(shapes) == 1 {
		return shapes[0].Width
	}
	if s.in.Routing == instances.Free {
		r := s.in.Request(d)
		tree := s.router.SPT(r.Source, r.Targets)
		for i := 0; tree != nil && i < len(shapes); i++ {
			if shapes[i].Covers(s.router.Depth(r, tree)) {
				return shapes[i].Width
			}
		}
		return shapes[0].Width
	}
	least := instances.Forever
	for _, o := range s.scope.Options(d) {
		least = min(least, max(o.Width, o.BackupWidth))
	}
	return least
}

func (s *Survey) hasRoom(d, width int) bool {
	band := s.held.Band()
	if s.in.Routing == instances.Free {
		r, finder := s.in.Request(d), routing.NewFinder(s.router.Graph)
		for first := range s.firsts() {
			if first+width > band || s.ctx.Err() != nil {
				continue
			}
			layer := s.router.Weigh(func(a instances.Arc) float64 {
				if s.held.Used(a).Meets(first, width) {
					return routing.Barred
				}
				return 1
			})
			if finder.CheapestInsertion(r.Source, r.Targets, layer) != nil {
				return true
			}
		}
		return false
	}
	fits := func(arcs []instances.Arc, width int) bool {
		_, ok := s.held.Union(spectrum.NewSet(band), arcs).FirstFit(width, band)
		return ok
	}
	for _, o := range s.scope.Options(d) {
		if fits(o.Arcs(), o.Width) || s.in.TwoChannels(d) && fits(o.Working, o.Width) && fits(o.Backup, o.BackupWidth) {
			return true
		}
	}
	return false
}

// firsts returns the slots at which a channel that is pushed down can come to rest.
func (s *Survey) firsts() map[int]bool {
	firsts := map[int]bool{0: true}
	for _, b := range s.in.Occupied {
		firsts[b.First+b.Width] = true
	}
	return firsts
}
