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
}

// NewScope returns the routing scope of an instance.
func NewScope(in *Instance) *Scope { return in.Scope(context.Background()) }

// Scope returns the routing scope for work that ends with a context. From then
// on it may leave routes out, so look at the context before relying on a list.
func (in *Instance) Scope(ctx context.Context) *Scope {
	g := routing.New(&in.Network)
	return &Scope{in, ctx, routing.NewRouter(g.Until(ctx)), routing.MemoFor(ctx, g)}
}

// Routes returns the routes of demand d that are within its reach. Under fixed
// routing that is its stored route. Otherwise they are its candidates: the K
// shortest paths to one target, or the CDFA trees to several, each with its
// default backup, and in the protected problem also the default route.
//
// Under free routing the candidates are only some of the routes allowed.
func (s *Scope) Routes(d int) []Route {
	demand, r := &s.in.Demands[d], s.request(d)
	if s.in.Routing == Fixed {
		if len(demand.Route.Working) == 0 || r.Protected && len(demand.Route.Backup) == 0 || !s.router.InReach(r, demand.Route) {
			return nil
		}
		return []Route{demand.Route}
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
	if s.in.Problem == Protected {
		if route, ok := s.defaultRoute(r); ok && !slices.ContainsFunc(routes, route.Equal) {
			routes = append(routes, route)
		}
	}
	return slices.Clip(routes)
}

// Allows reports whether one of Routes passes a test. It tries the default route
// first, which often saves listing the others.
func (s *Scope) Allows(d int, test func(Route) bool) bool {
	if routes, known := s.memo.Get(s.key(d)); known && s.in.Routing != Fixed {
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
	if s.in.Routing != Fixed {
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
		if paths := s.router.KShortest(r.Source, r.Targets[0], 1); len(paths) > 0 {
			return s.withBackup(r, paths[0])
		}
	case s.in.Problem == Protected:
		fewLinks := routing.NewFinder(s.router.Graph).CheapestInsertion(r.Source, r.Targets, s.router.ByHops())
		if route, ok := s.withBackup(r, fewLinks); ok {
			return route, true
		}
	}
	return s.withBackup(r, s.router.SPT(r.Source, r.Targets))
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

func (s *Scope) request(d int) routing.Request { return s.in.Demands[d].Request() }

// Request returns what a route of the demand must connect.
func (d *Demand) Request() routing.Request {
	return routing.Request{Source: d.Source, Targets: d.Targets, Protected: d.Protected, Reach: routing.Reach(d.ReachKM)}
}
