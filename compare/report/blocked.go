package report

import (
	"fmt"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/internal/spectrum"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/solver/bounds"
)

// whyBlocked gives a sentence on each of the first demands that a valid plan
// blocks. It looks at what the finished plan leaves on the demand's listed
// routes, and so holds for any method.
func whyBlocked(in *instances.Instance, plan []instances.Allocation, most int) (sentences []string) {
	survey, scope, more := bounds.NewSurvey(in), instances.NewScope(in), 0
	for d, own := range in.ByDemand(plan) {
		if len(own) > 0 {
			continue
		}
		if len(sentences) == most {
			more++
			continue
		}
		cause := survey.Obstacle(d)
		if cause == "" {
			cause = crowding(in, d, scope.Routes(d), leftFor(in, d, plan))
		}
		sentences = append(sentences, fmt.Sprintf("Demand %s is blocked: %s.", in.Demands[d].ID, cause))
	}
	if more > 0 {
		sentences = append(sentences, fmt.Sprintf("Also blocked: %s.", text.Count(more, "more demand")))
	}
	return sentences
}

// leftFor returns the spectrum that is in use during the window of demand d: a
// grid for each time slot, or one for the whole if the demand must fill it.
func leftFor(in *instances.Instance, d int, plan []instances.Allocation) spectrum.Period {
	demand := &in.Demands[d]
	period := spectrum.Period{spectrum.NewGrid(&in.Network, in.Band())}
	for t := demand.Start + 1; t < demand.End && in.Problem != instances.Scheduled; t++ {
		period = append(period, spectrum.NewGrid(&in.Network, in.Band()))
	}
	take := func(arcs []instances.Arc, first, width, start, end int) {
		if from, to := max(start, demand.Start)-demand.Start, min(end, max(demand.End, 1))-demand.Start; from < to {
			period[min(from, len(period)-1):min(to, len(period))].Take(arcs, first, width)
		}
	}
	for _, b := range in.Occupied {
		start, end := in.Held(b)
		take([]instances.Arc{b.Arc}, b.First, b.Width, start, end)
	}
	for _, a := range plan {
		take(a.Arcs, a.First, a.Width, a.Start, max(a.End, 1))
	}
	return period
}

// A need is a channel that would serve a demand, for a number of a period's grids.
type need struct{ width, duration int }

func needs(in *instances.Instance, d int, depth int64) (list []need) {
	if len(in.Modes) == 0 {
		return []need{{max(in.Demands[d].Slots, 1) + in.Guard, 1}}
	}
	for _, i := range in.EfficientModes(d) {
		if m := in.Modes[i]; routing.Metres(m.ReachKM) >= depth {
			list = append(list, need{m.Width, in.Duration(d, m)})
		}
	}
	return list
}

func crowding(in *instances.Instance, d int, routes []instances.Route, period spectrum.Period) string {
	g, scratch := routing.New(&in.Network), spectrum.NewSet(in.Band())
	short, needed := instances.Forever, 0
	for _, route := range routes {
		for _, n := range needs(in, d, g.Depth(in.Demands[d].Request(), route.Working)) {
			for start := range len(period) - n.duration + 1 {
				_, widest := period[start:start+n.duration].Union(scratch, route.Working).WidestGap(in.Band())
				if widest >= n.width {
					return "the method passed over the room that is left on " + in.Network.RouteName(route.Working)
				}
				if n.width-widest < short {
					short, needed = n.width-widest, n.width
				}
			}
		}
	}
	if needed == 0 {
		return "no mode that meets its deadline has the reach for its routes"
	}
	left := fmt.Sprintf("at most %d in a row", needed-short)
	if short == needed {
		left = "none"
	}
	return fmt.Sprintf("it needs %s, and other traffic leaves %s on its %s",
		text.Count(needed, "slot"), left, text.Count(len(routes), "listed route"))
}
