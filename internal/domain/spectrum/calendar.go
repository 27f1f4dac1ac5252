package spectrum

import (
	"context"
	"slices"

	"github.com/eonopt/eonopt/instances"
)

// A Calendar holds a grid for each of a list of moments, with the instance's
// occupied blocks marked. Unlike a Timeline it can be used in any order.
type Calendar struct {
	moments []int
	grids   []*Grid
}

// NewCalendar returns a calendar of the given moments, which must ascend. If
// the context ends, blocks may be missing from it.
func NewCalendar(ctx context.Context, in *instances.Instance, moments []int) *Calendar {
	c, band := &Calendar{moments: moments}, in.Band()
	for range moments {
		c.grids = append(c.grids, NewGrid(&in.Network, band))
	}
	for _, b := range in.Occupied {
		if ctx.Err() != nil {
			break
		}
		for _, g := range c.During(in.Held(b)) {
			g.TakeArc(b.Arc, b.First, b.Width)
		}
	}
	return c
}

// Span returns the positions [from, to) of the moments within [start, end).
func (c *Calendar) Span(start, end int) (from, to int) {
	from, _ = slices.BinarySearch(c.moments, start)
	to, _ = slices.BinarySearch(c.moments, end)
	return from, to
}

// Moments returns the grids at the positions [from, to).
func (c *Calendar) Moments(from, to int) Period { return c.grids[from:to] }

// During returns the grids of the moments within [start, end).
func (c *Calendar) During(start, end int) Period {
	return c.Moments(c.Span(start, end))
}

// A Period is the grids of a stretch of time. Its methods act on them all.
type Period []*Grid

// Union overwrites a set with the slots ever used on the arcs, and returns it.
func (p Period) Union(into Set, arcs []instances.Arc) Set {
	clear(into)
	for _, g := range p {
		g.Gather(into, arcs)
	}
	return into
}

// Free reports whether a channel is unused on the arcs throughout.
func (p Period) Free(arcs []instances.Arc, first, width int) bool {
	return !slices.ContainsFunc(p, func(g *Grid) bool { return !g.Free(arcs, first, width) })
}

// Take marks a channel as used on the arcs throughout.
func (p Period) Take(arcs []instances.Arc, first, width int) {
	for _, g := range p {
		g.Take(arcs, first, width)
	}
}

// Release undoes Take.
func (p Period) Release(arcs []instances.Arc, first, width int) {
	for _, g := range p {
		g.Release(arcs, first, width)
	}
}
