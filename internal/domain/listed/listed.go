// Package listed puts drawn instances under listed routing.
package listed

import "github.com/eonopt/eonopt/instances"

// Candidates puts a complete instance under listed routing, and lists the
// candidates of each demand that has no list. The routes state no widths, so a
// demand's slots or rate still decide them.
func Candidates(in *instances.Instance) {
	view := *in
	view.Routing = instances.Candidates
	scope := instances.NewScope(&view)
	for d := range in.Demands {
		if in.Demands[d].Routes != nil {
			continue
		}
		routes := []instances.ListedRoute{}
		for _, route := range scope.Routes(d) {
			routes = append(routes, instances.ListedRoute{Route: route})
		}
		in.Demands[d].Routes = routes
	}
	in.Routing = instances.Listed
}
