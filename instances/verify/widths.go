package verify

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
)

// A size is a width that a demand may have, guard included, and how far it reaches.
type size struct {
	width   int
	reachKM float64 // zero means no limit
	cause   string
}

// followsModes reports whether a demand's width comes from the modes.
func followsModes(in *instances.Instance, d int) bool {
	return in.Problem == instances.RSA && in.Demands[d].Slots == 0 && in.Demands[d].Gbps > 0
}

// sizes returns the sizes of a demand on routes that state no width, narrowest first.
func sizes(in *instances.Instance, d int) (list []size) {
	demand := &in.Demands[d]
	if !followsModes(in, d) {
		return []size{{demand.Slots + in.Guard, demand.ReachKM, ""}}
	}
	for _, m := range in.Modes {
		slots := max(1, math.Ceil(demand.Gbps/m.Gbps-1e-9)) * float64(m.Width)
		list = append(list, size{int(min(slots, 1e15)) + in.Guard, m.ReachKM, m.Modulation})
	}
	slices.SortStableFunc(list, func(a, b size) int { return cmp.Compare(a.width, b.width) })
	return list
}

// depth returns the metres to the furthest target over a path or tree.
func depth(in *instances.Instance, d int, arcs []instances.Arc) (deepest float64) {
	found := explore(&in.Network, in.Demands[d].Source, arcs, -1)
	for _, target := range in.Demands[d].Targets {
		deepest = max(deepest, found[target].metres)
	}
	return deepest
}

// sameRoute allows that a backup may or may not repeat the working arcs that it runs over.
func sameRoute(p, q instances.Route) bool {
	return len(p.Working) == len(q.Working) && !slices.ContainsFunc(p.Working, func(a instances.Arc) bool { return !slices.Contains(q.Working, a) }) &&
		slices.Equal(distinct(p.Working, p.Backup), distinct(q.Working, q.Backup))
}

// statedSizes returns the sizes that the listed routes state for a channel of a
// route, and whether the demand's own sizes apply to it too.
func statedSizes(in *instances.Instance, d int, route instances.Route, backup bool) (stated []size, own bool) {
	if in.Routing != instances.Listed {
		return nil, true
	}
	for _, listed := range in.Demands[d].Routes {
		slots := listed.Slots
		if backup {
			slots = cmp.Or(listed.BackupSlots, slots)
		}
		switch {
		case !sameRoute(listed.Route, route):
		case slots == 0:
			own = true
		default:
			stated = append(stated, size{width: slots + in.Guard})
		}
	}
	return stated, own || stated == nil
}

// reachNeeded returns the metres that the mode of a route's working or backup channel must cover.
func reachNeeded(in *instances.Instance, d int, route instances.Route, backup bool) float64 {
	switch {
	case len(in.Demands[d].Targets) > 1 || len(route.Backup) == 0:
		return depth(in, d, route.Working)
	case in.Channel == instances.SameChannel:
		return max(depth(in, d, route.Working), depth(in, d, route.Backup))
	case backup:
		return depth(in, d, route.Backup)
	}
	return depth(in, d, route.Working)
}

// allowedSizes returns the sizes, narrowest first, that the working or the backup
// channel of demand d may have on a route.
func allowedSizes(in *instances.Instance, d int, route instances.Route, backup bool) []size {
	allowed, own := statedSizes(in, d, route, backup)
	if own {
		list := sizes(in, d)
		if followsModes(in, d) {
			needed := reachNeeded(in, d, route, backup)
			list = slices.DeleteFunc(list, func(s size) bool { return metres(s.reachKM) < needed })
		}
		allowed = append(allowed, list...)
	}
	slices.SortStableFunc(allowed, func(a, b size) int { return cmp.Compare(a.width, b.width) })
	return slices.CompactFunc(allowed, func(a, b size) bool { return a.width == b.width })
}

// checkWidth checks one channel of a route whose arcs are known to be sound.
func (j *judge) checkWidth(a instances.Allocation, route instances.Route) {
	d, allowed := a.Demand, allowedSizes(j.in, a.Demand, route, a.Backup)
	channel := "channel"
	if a.Backup {
		channel = "backup channel"
	}
	switch {
	case slices.ContainsFunc(allowed, func(s size) bool { return s.width == a.Width }):
	case len(allowed) == 0:
		j.blame(d, Reach, "its %s must reach %s km, and no mode does", channel, text.Number(reachNeeded(j.in, d, route, a.Backup)/1000))
	case len(allowed) == 1 && allowed[0].cause == "":
		j.blame(d, Width, "its %s is %d slots wide, but it needs %d and a guard of %d", channel, a.Width, allowed[0].width-j.in.Guard, j.in.Guard)
	default:
		var words []string
		for _, s := range allowed {
			words = append(words, strings.TrimSuffix(fmt.Sprintf("%d with %s", s.width, s.cause), " with "))
		}
		j.blame(d, Width, "its %s is %d slots wide, but over %s km its width, with the guard of %d, may be %s", channel, a.Width,
			text.Number(reachNeeded(j.in, d, route, a.Backup)/1000), j.in.Guard, some(words, ", or "))
	}
}

// some joins the first few of a list.
func some(words []string, separator string) string {
	const most = 6
	if len(words) > most {
		words = append(words[:most:most], fmt.Sprintf("%d more", len(words)-most))
	}
	return strings.Join(words, separator)
}
