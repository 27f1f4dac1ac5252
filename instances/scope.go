package instances

import (
	"context"
	"slices"

	"github.com/eonopt/eonopt/internal/routing"
)

// A Scope gives the routes of an instance's demands on the empty network.
// Callers must not change them. It is not safe for concurrent use.
type Scope struct {
	in     *Instance
	ctx    context.Context
	router *routing.Router
	memo   *routing.Memo
	last   *demandShapes // behind a pointer, so that a Scope is comparable
}

// demandShapes are the shapes of the demand that was asked about last.
type demandShapes struct {
	demand int
	shapes []Shape
}

// NewScope returns the routing scope of an instance.
func NewScope(in *Instance) *Scope { return in.Scope(context.Background()) }

// Scope returns the routing scope for work that ends with a context. From then
// on it may leave routes out, so look at the context before relying on a list.
func (in *Instance) Scope(ctx context.Context) *Scope {
	g := routing.New(&in.Network)
	if in.PathOrder == ByHops {
		g = g.HopsFirst()
	}
	return &Scope{in: in, ctx: ctx, router: routing.NewRouter(g.Until(ctx)), memo: routing.MemoFor(ctx, g), last: &demandShapes{demand: -1}}
}

// Routes returns the routes of demand d that are within its reach. Under fixed
// or listed routing those are its stored ones. Otherwise they are its candidates:
// the K shortest paths to one target, or the CDFA trees to several, each with
// its default backup. A protected demand, and any of the protected problem, also
// has its default route.
//
// Under free routing the candidates are only some of the routes allowed.
func (s *Scope) Routes(d int) []Route {
	demand, r := &s.in.Demands[d], s.request(d)
	if s.in.Routing == Fixed {
		if !s.serves(r, demand.Route) {
			return nil
		}
		return []Route{demand.Route}
	}
	if s.in.Routing == Listed {
		var routes []Route
		for _, listed := range demand.Routes {
			if s.serves(s.listedRequest(d, listed), listed.Route) {
				routes = append(routes, listed.Route)
			}
		}
		return routes
	}
	key := s.key(d)
	routes, known := s.memo.Get(key)
	if known {
		return routes
	}
	routes = s.candidates(r)
	if s.ctx.Err() == nil {
		s.memo.Put(key, routes)
	}
	return routes
}

func (s *Scope) serves(r routing.Request, route Route) bool {
	return len(route.Working) > 0 && (!r.Protected || len(route.Backup) > 0) && s.router.InReach(r, route)
}

// stored reports whether the routes are in the instance, and need no search.
func (s *Scope) stored() bool { return s.in.Routing == Fixed || s.in.Routing == Listed }

// followsProtected reports whether a request has the default route of the
// protected paper, which need not be one of the shortest.
func (s *Scope) followsProtected(r routing.Request) bool {
	return r.Protected || s.in.Problem == Protected
}

func (s *Scope) candidates(r routing.Request) []Route {
	var trees [][]Arc
	if len(r.Targets) == 1 {
		trees = s.router.KShortest(r.Source, r.Targets[0], s.in.K)
	} else {
		trees = s.router.CDFA(r.Source, r.Targets)
	}
	routes := make([]Route, 0, len(trees))
	for _, tree := range trees {
		if route, ok := s.withBackup(r, tree); ok {
			routes = append(routes, route)
		}
	}
	if s.followsProtected(r) {
		if route, ok := s.defaultRoute(r); ok && !slices.ContainsFunc(routes, route.Equal) {
			routes = append(routes, route)
		}
	}
	return slices.Clip(routes)
}

// Allows reports whether one of Routes passes a test. It tries the default route
// first, which often saves listing the others.
func (s *Scope) Allows(d int, test func(Route) bool) bool {
	if s.stored() {
		return slices.ContainsFunc(s.Routes(d), test)
	}
	if routes, known := s.memo.Get(s.key(d)); known {
		return slices.ContainsFunc(routes, test)
	}
	route, ok := s.Default(d)
	return ok && test(route) || slices.ContainsFunc(s.Routes(d), test)
}

func (s *Scope) key(d int) routing.Key {
	return s.request(d).Key(routing.Rule{K: s.in.K, FewLinks: s.in.Problem == Protected})
}

// Default returns the default route of demand d, if it has one within reach.
// It is one of Routes.
func (s *Scope) Default(d int) (Route, bool) {
	if !s.stored() {
		return s.defaultRoute(s.request(d))
	}
	if routes := s.Routes(d); len(routes) > 0 {
		return routes[0], true
	}
	return Route{}, false
}

func (s *Scope) defaultRoute(r routing.Request) (Route, bool) {
	switch {
	case len(r.Targets) == 1 && r.Protected:
		return s.router.Protect(r)
	case len(r.Targets) == 1:
		return s.firstInReach(r)
	case s.followsProtected(r):
		fewLinks := routing.NewFinder(s.router.Graph).CheapestInsertion(r.Source, r.Targets, s.router.ByHops())
		if route, ok := s.withBackup(r, fewLinks); ok {
			return route, true
		}
	}
	return s.withBackup(r, s.router.SPT(r.Source, r.Targets))
}

// firstInReach returns the first candidate of an unprotected demand with one
// target. Only where hops come first can a later path be the shorter in km.
func (s *Scope) firstInReach(r routing.Request) (Route, bool) {
	tries := []int{1}
	if s.in.PathOrder == ByHops {
		tries = append(tries, s.in.K)
	}
	for _, k := range tries {
		for _, path := range s.router.KShortest(r.Source, r.Targets[0], k) {
			if route, ok := s.withBackup(r, path); ok {
				return route, true
			}
		}
	}
	return Route{}, false
}

// withBackup completes a working route, and reports whether it serves the request.
func (s *Scope) withBackup(r routing.Request, working []Arc) (Route, bool) {
	route := Route{Working: working}
	if working != nil && r.Protected {
		route.Backup = s.router.Backup(r, working)
	}
	if working == nil || r.Protected && route.Backup == nil || !s.router.InReach(r, route) {
		return Route{}, false
	}
	return route, true
}

func (s *Scope) request(d int) routing.Request { return s.in.Request(d) }

// listedRequest is the request for a listed route. One with a width of its own needs no mode.
func (s *Scope) listedRequest(d int, listed ListedRoute) routing.Request {
	if listed.Slots > 0 {
		return s.in.Demands[d].Request()
	}
	return s.request(d)
}

// Request returns what a route of the demand must connect.
func (d *Demand) Request() routing.Request {
	return routing.Request{Source: d.Source, Targets: d.Targets, Protected: d.Protected, Reach: routing.Reach(d.ReachKM)}
}
