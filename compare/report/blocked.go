package report

import (
	"context"
	"fmt"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/solver/bounds"
)

// explaining returns the context in which one report gives reasons for blocking.
// They come after the time limit, so they may take only a moment.
func explaining() (context.Context, context.CancelFunc) {
	return context.WithTimeout(routing.WithMemo(context.Background()), 400*time.Millisecond)
}

// whyBlocked gives a sentence on each of the first demands that a valid plan
// blocks, until the context ends. It looks at what the finished plan leaves on
// the demand's listed routes, and so holds for any method.
func whyBlocked(ctx context.Context, in *instances.Instance, plan []instances.Allocation, most int) (sentences []string) {
	survey, scope, more := bounds.NewSurveyContext(ctx, in), in.Scope(ctx), 0
	for d, own := range in.ByDemand(plan) {
		if len(own) > 0 {
			continue
		}
		cause := ""
		if len(sentences) < most && ctx.Err() == nil {
			cause = survey.Obstacle(d)
			if cause == "" {
				cause = crowding(ctx, in, d, scope.Routes(d), leftFor(ctx, in, d, plan))
			}
		}
		if cause == "" || ctx.Err() != nil {
			more++
			continue
		}
		sentences = append(sentences, fmt.Sprintf("Demand %s is blocked: %s.", in.Demands[d].ID, cause))
	}
	switch {
	case more > 0 && len(sentences) == 0:
		sentences = append(sentences, fmt.Sprintf("Blocked: %s.", text.Count(more, "demand")))
	case more > 0:
		sentences = append(sentences, fmt.Sprintf("Also blocked: %s.", text.Count(more, "more demand")))
	}
	return sentences
}

// leftFor returns the spectrum that is in use during the window of demand d.
func leftFor(ctx context.Context, in *instances.Instance, d int, plan []instances.Allocation) []spectrum.Segment {
	start, end := in.Demands[d].Start, max(in.Demands[d].End, 1)
	timeline := spectrum.NewTimeline(in)
	timeline.Window(ctx, start, end)
	for _, a := range plan {
		a.Start, a.End = max(a.Start, start), min(max(a.End, 1), end)
		if a.Start < a.End && ctx.Err() == nil {
			timeline.Take(a)
		}
	}
	return timeline.Window(ctx, start, end)
}

// A need is a channel that would serve a demand, and for how long.
type need struct{ width, duration int }

func needs(in *instances.Instance, d int, depth int64) (list []need) {
	demand := &in.Demands[d]
	if in.Problem == instances.Malleable {
		return []need{{1 + in.Guard, 1}}
	}
	if len(in.Modes) == 0 {
		return []need{{in.Width(d), max(demand.End-demand.Start, 1)}}
	}
	for _, i := range in.EfficientModes(d) {
		if m := in.Modes[i]; routing.Metres(m.ReachKM) >= depth {
			list = append(list, need{m.Width, in.Duration(d, m)})
		}
	}
	return list
}

func crowding(ctx context.Context, in *instances.Instance, d int, routes []instances.Route, window []spectrum.Segment) string {
	g, short, needed := routing.New(&in.Network), instances.Forever, 0
	for _, route := range routes {
		for _, n := range needs(in, d, g.Depth(in.Demands[d].Request(), route.Working)) {
			widest := widestRoom(ctx, window, route.Working, n.duration)
			if widest >= n.width {
				return "the method passed over the room that is left on " + in.Network.RouteName(route.Working)
			}
			if n.width-widest < short {
				short, needed = n.width-widest, n.width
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

// widestRoom returns the widest channel that is free on the arcs for a duration
// at some time in the window.
func widestRoom(ctx context.Context, window []spectrum.Segment, arcs []instances.Arc, duration int) (widest int) {
	for i, from := range window {
		end := from.Start + duration
		if end > window[len(window)-1].End || ctx.Err() != nil {
			break
		}
		used := spectrum.NewSet(from.Band())
		for j := i; j < len(window) && window[j].Start < end; j++ {
			window[j].Gather(used, arcs)
		}
		_, width := used.WidestGap(from.Band())
		widest = max(widest, width)
	}
	return widest
}
