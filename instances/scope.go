package instances

import (
	"slices"

	"github.com/eonopt/eonopt/internal/routing"
)

// A Scope gives the routes of an instance's demands on the empty network.
// Callers must not change them. It is not safe for concurrent use.
type Scope struct {
	in     *Instance
	router *routing.Router
}

// NewScope returns the routing scope of an instance.
func NewScope(in *Instance) *Scope {
	return &Scope{in, routing.NewRouter(routing.New(&in.Network))}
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
		if route, ok := s.Default(d); ok && !slices.ContainsFunc(routes, route.Equal) {
			routes = append(routes, route)
		}
	}
	return routes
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
