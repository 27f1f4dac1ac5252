package spectrum

import (
	"cmp"
	"slices"

	"github.com/eonopt/eonopt/instances"
)

// A Timeline holds a grid for each time slot, with the instance's occupied
// blocks marked. It makes grids as they are needed and reuses those of the
// past, so its memory follows the longest window and not the length of the run.
type Timeline struct {
	in     *instances.Instance
	now    int     // the time of grids[0]
	grids  []*Grid // consecutive
	spare  []*Grid
	future []instances.Block // by start
	held   []instances.Block // begun by the time of the last grid
}

// NewTimeline returns the timeline of an instance at time zero.
func NewTimeline(in *instances.Instance) *Timeline {
	t := &Timeline{in: in, future: slices.Clone(in.Occupied)}
	for i, b := range t.future {
		t.future[i].Start, t.future[i].End = in.Held(b)
	}
	slices.SortFunc(t.future, func(a, b instances.Block) int { return cmp.Compare(a.Start, b.Start) })
	return t
}

// Window moves the present forward to start, forgetting what lies before it,
// and returns the grids of [start, end). Start must never decrease.
func (t *Timeline) Window(start, end int) Period {
	past := min(start-t.now, len(t.grids))
	t.spare = append(t.spare, t.grids[:past]...)
	t.now, t.grids = start, t.grids[past:]
	for start+len(t.grids) < end {
		t.grids = append(t.grids, t.newGrid(start+len(t.grids)))
	}
	return t.grids[:end-start]
}

func (t *Timeline) newGrid(time int) *Grid {
	var g *Grid
	if last := len(t.spare) - 1; last >= 0 {
		g, t.spare = t.spare[last], t.spare[:last]
		g.Reset()
	} else {
		g = NewGrid(&t.in.Network, t.in.Band())
	}
	for len(t.future) > 0 && t.future[0].Start <= time {
		t.held, t.future = append(t.held, t.future[0]), t.future[1:]
	}
	t.held = slices.DeleteFunc(t.held, func(b instances.Block) bool { return b.End <= time })
	for _, b := range t.held {
		g.TakeArc(b.Arc, b.First, b.Width)
	}
	return g
}
