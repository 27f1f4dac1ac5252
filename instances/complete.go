package instances

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/eonopt/eonopt/internal/routing"
)

// defaultK is the number of candidate paths where the instance names none.
const defaultK = 3

// Complete fills in the defaults of unset fields, checks the instance, and
// under fixed routing gives each demand without a route its default one. A
// fixed or listed route that needs a backup and has none gets the default. The
// error names the place and the cause.
//
// A demand that cannot be routed is no error: it makes the instance
// infeasible, or is blocked.
func (in *Instance) Complete() error {
	if in.Problem == "" {
		return fmt.Errorf(`"problem" is missing; choose from %v`, Problems())
	}
	if _, err := ParseProblem(string(in.Problem)); err != nil {
		return err
	}
	in.setDefaults()
	if err := in.validate(); err != nil {
		return err
	}
	scope := NewScope(in)
	for d := range in.Demands {
		if err := scope.checkRoutes(d); err != nil {
			return in.Demands[d].blame(err)
		}
		scope.fillRoutes(d)
	}
	return nil
}

func (in *Instance) setDefaults() {
	def := in.Problem.definition()
	in.Objective = cmp.Or(in.Objective, def.objectives[0])
	in.Routing = cmp.Or(in.Routing, def.routing)
	in.Network.Spectrum = cmp.Or(in.Network.Spectrum, def.spectrum)
	in.K = cmp.Or(in.K, defaultK)
	in.PathOrder = cmp.Or(in.PathOrder, ByKM)
	if in.Problem == RSA && len(in.Modes) == 0 {
		in.Modes = DefaultModes()
	}
	in.Channel = cmp.Or(in.Channel, SameChannel)
	in.Flows = cmp.Or(in.Flows, 1)
	for d := range in.Demands {
		if in.Demands[d].ID == "" {
			in.Demands[d].ID = strconv.Itoa(d + 1)
		}
	}
}

func (s *Scope) fillRoutes(d int) {
	demand, r := &s.in.Demands[d], s.request(d)
	protect := func(route *Route) {
		if r.Protected && len(route.Backup) == 0 {
			route.Backup = s.router.Backup(r, route.Working)
		}
	}
	switch {
	case s.in.Routing == Listed:
		for i := range demand.Routes {
			protect(&demand.Routes[i].Route)
		}
	case s.in.Routing != Fixed:
	case len(demand.Route.Working) == 0:
		demand.Route, _ = s.defaultRoute(r)
	default:
		protect(&demand.Route)
	}
}

// checkRoutes checks the routes that are stored with demand d.
func (s *Scope) checkRoutes(d int) error {
	demand := &s.in.Demands[d]
	for i, listed := range demand.Routes {
		err := s.checkRoute(d, s.listedRequest(d, listed), listed.Route)
		if len(listed.Working) == 0 {
			err = errors.New(`"working" is missing; list its arcs`)
		}
		if err != nil {
			return fmt.Errorf("route %d: %w", i+1, err)
		}
	}
	return s.checkRoute(d, s.request(d), demand.Route)
}

func (s *Scope) checkRoute(d int, r routing.Request, route Route) error {
	net := &s.in.Network
	for _, arcs := range [][]Arc{route.Working, route.Backup} {
		for i, a := range arcs {
			if a < 0 || int(a) >= net.NumArcs() {
				return fmt.Errorf("its route has arc %d, but the network has %d arcs", a, net.NumArcs())
			}
			if slices.Contains(arcs[:i], a) {
				return fmt.Errorf("its route lists the arc %s twice", net.ArcName(a))
			}
		}
	}
	switch {
	case len(route.Working) > 0 && !s.router.Spans(r, route.Working):
		return errors.New(`"working" is not a path from the source to the target, or a tree directed from the source to every target`)
	case len(route.Backup) == 0:
		return nil
	case len(route.Working) == 0:
		return errors.New(`it has "backup" but no "working"; give both or neither`)
	case !r.Protected:
		return errors.New(`it has "backup" but is not protected; add "protected": true, or remove the backup`)
	}
	if a, found := s.router.Weakness(r, route); found {
		return fmt.Errorf(`"backup" does not protect it: if link %s fails, a target is cut off`, net.LinkName(a.Link()))
	}
	needsPath := s.in.TwoChannels(d) || len(r.Targets) == 1 && r.Reach != routing.Unlimited
	if needsPath && (!s.router.Spans(r, route.Backup) || !routing.Disjoint(route.Working, route.Backup)) {
		return errors.New(`with a reach, a mode or a channel of its own, "backup" must be a path that shares no link with "working"`)
	}
	return nil
}

func (d *Demand) blame(err error) error { return fmt.Errorf("demand %q: %w", d.ID, err) }
