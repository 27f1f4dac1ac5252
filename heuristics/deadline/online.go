// Package deadline has the heuristics of Markowski, "Utilization Balancing
// Algorithms for Dynamic Multicast Scheduling Problem in EON".
// docs/deadline.md lists the departures.
package deadline

import (
	"context"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/spectrum"
)

// An Algorithm is one of the paper's eight: a tree, balanced or not, and a
// rule for the mode.
type Algorithm struct {
	Tree    Tree
	Balance *Balance // nil for plain lengths
	Mode    ModeRule
}

// Online decides each demand for good when it arrives, ties in file order
// (Algorithm 4): it builds the tree, picks the mode, and takes the earliest
// start and then the lowest channel that are free. It reports the mean time
// for a decision as the metric "decision_us".
func Online(ctx context.Context, in *instances.Instance, algorithm Algorithm) (*instances.Solution, error) {
	began := time.Now()
	timeline, trees, room := spectrum.NewTimeline(in), newBuilder(in, algorithm), newRoom(in.Band())
	var plan []instances.Allocation
	for _, d := range in.ByArrival() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		demand := &in.Demands[d]
		window := timeline.Window(demand.Start, demand.End)
		tree := trees.build(d, window)
		if tree == nil {
			continue
		}
		mode, ok := algorithm.Mode.pick(in, d, trees.graph.Depth(demand.Request(), tree))
		if !ok {
			continue
		}
		if delay, first, ok := room.earliest(window, tree, mode.Shape); ok {
			window[delay:delay+mode.Duration].Take(tree, first, mode.Width)
			start := demand.Start + delay
			plan = append(plan, instances.Allocation{
				Demand: d, Arcs: tree, First: first, Width: mode.Width, Start: start, End: start + mode.Duration, Mode: mode.index,
			})
		}
	}
	s := instances.Plan(plan)
	s.Metrics = map[string]float64{"decision_us": time.Since(began).Seconds() * 1e6 / float64(len(in.Demands))}
	return s, nil
}

// room searches a window for a free rectangle of time and slots.
type room struct {
	band    int
	used    []spectrum.Set // on the tree, by time within the window
	scratch spectrum.Set
}

func newRoom(band int) *room { return &room{band: band, scratch: spectrum.NewSet(band)} }

func (r *room) earliest(window spectrum.Period, tree []instances.Arc, shape Shape) (delay, first int, ok bool) {
	for t, grid := range window {
		if t == len(r.used) {
			r.used = append(r.used, spectrum.NewSet(r.band))
		}
		grid.Union(r.used[t], tree)
		if delay = t + 1 - shape.Duration; delay < 0 {
			continue
		}
		clear(r.scratch)
		for _, used := range r.used[delay : t+1] {
			r.scratch.Or(used)
		}
		if first, ok = r.scratch.FirstFit(shape.Width, r.band); ok {
			return delay, first, true
		}
	}
	return 0, 0, false
}
