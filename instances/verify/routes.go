package verify

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
)

// checkTree checks that the arcs are a path, or for several targets a tree,
// from the source to the targets, with no path longer than reachKM (if set).
func (j *judge) checkTree(d int, role string, arcs []instances.Arc, reachKM float64) bool {
	demand := &j.in.Demands[d]
	entered := make(map[int]bool, len(arcs))
	for _, a := range arcs {
		_, head := j.net.Ends(a)
		if entered[head] || head == demand.Source {
			j.blame(d, Route, "its %s comes back to node %q", role, j.net.Nodes[head])
			return false
		}
		entered[head] = true
	}
	found := explore(j.net, demand.Source, arcs, -1)
	for _, t := range demand.Targets {
		at, reached := found[t]
		switch {
		case !reached:
			j.blame(d, Route, "its %s does not lead from %q to %q", role, j.net.Nodes[demand.Source], j.net.Nodes[t])
			return false
		case len(found) != len(arcs)+1 || len(demand.Targets) == 1 && at.hops != len(arcs):
			j.blame(d, Route, "its %s has arcs that are not on the way from the source to a target", role)
			return false
		case reachKM > 0 && at.metres > metres(reachKM):
			j.blame(d, Reach, "its %s to %q is %s km long, beyond the reach of %s km",
				role, j.net.Nodes[t], text.Number(at.metres/1000), text.Number(reachKM))
		}
	}
	return true
}

// A visit says how far from the source a node was found.
type visit struct {
	hops   int
	metres float64
}

// explore follows the arcs from the source while one link, or none (-1), is down.
func explore(net *instances.Network, source int, arcs []instances.Arc, failedLink int) map[int]visit {
	found := make(map[int]visit, len(arcs)+1)
	found[source] = visit{}
	tail := func(a instances.Arc) int {
		node, _ := net.Ends(a)
		return node
	}
	arcs = slices.SortedFunc(slices.Values(arcs), func(a, b instances.Arc) int { return tail(a) - tail(b) })
	for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
		from := found[queue[0]]
		i, _ := slices.BinarySearchFunc(arcs, queue[0], func(a instances.Arc, node int) int { return tail(a) - node })
		for ; i < len(arcs) && tail(arcs[i]) == queue[0]; i++ {
			_, head := net.Ends(arcs[i])
			if _, seen := found[head]; !seen && arcs[i].Link() != failedLink {
				found[head] = visit{from.hops + 1, from.metres + metres(net.KM(arcs[i]))}
				queue = append(queue, head)
			}
		}
	}
	return found
}

// checkScope checks that a route is one that the routing scope allows.
func (j *judge) checkScope(d int, working, backup []instances.Arc) bool {
	if j.in.Routing == instances.Free {
		return true
	}
	taken := instances.Route{Working: working, Backup: backup}
	if j.scope.Allows(d, func(r instances.Route) bool { return sameRoute(r, taken) }) {
		return true
	}
	var allowed []string
	for _, r := range j.scope.Routes(d) {
		allowed = append(allowed, j.describe(d, r))
	}
	j.blame(d, InScope, "its route is not one that %s routing allows; it may take %s", j.in.Routing, cmp.Or(some(allowed, ", or "), "none"))
	return false
}

// describe shows a route with its narrowest width, where a route has one.
func (j *judge) describe(d int, r instances.Route) string {
	words := j.net.RouteName(r.Working)
	if len(r.Backup) > 0 {
		words += " with the backup " + j.net.RouteName(r.Backup)
	}
	if allowed := allowedSizes(j.in, d, r, false); !j.in.Problem.Timed() && len(allowed) > 0 {
		words += fmt.Sprintf(" (width %d)", allowed[0].width)
	}
	return words
}

// checkRoute checks the route of an allocation that has no backup.
func (j *judge) checkRoute(a instances.Allocation, reachKM float64) {
	if j.checkTree(a.Demand, "route", a.Arcs, reachKM) {
		j.checkScope(a.Demand, a.Arcs, nil)
	}
}

// distinct returns the arcs of the lists in ascending order, each once.
func distinct(lists ...[]instances.Arc) []instances.Arc {
	arcs := slices.Concat(lists...)
	slices.Sort(arcs)
	return slices.Compact(arcs)
}
