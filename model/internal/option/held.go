package option

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
)

// Held finds the slots that the occupied blocks hold during an interval. It is
// quick when asked about one demand, and one interval, many times in a row.
type Held struct {
	in                 *instances.Instance
	demand, start, end int
	blocks             []instances.Block // those that meet the demand's window
	grid               *spectrum.Grid
}

// NewHeld returns a Held for the instance.
func NewHeld(in *instances.Instance) *Held {
	return &Held{in: in, demand: -1, grid: spectrum.NewGrid(&in.Network, in.Band())}
}

// During returns the slots held at some time in [start, end), which lies in the
// window of demand d. The grid is valid until the next call.
func (h *Held) During(d, start, end int) *spectrum.Grid {
	if d == h.demand && start == h.start && end == h.end {
		return h.grid
	}
	if d != h.demand {
		h.blocks = h.blocks[:0]
		for _, b := range h.in.Occupied {
			if h.meets(b, h.in.Demands[d].Start, h.in.Demands[d].End) {
				h.blocks = append(h.blocks, b)
			}
		}
	}
	h.demand, h.start, h.end = d, start, end
	h.grid.Reset()
	for _, b := range h.blocks {
		if h.meets(b, start, end) {
			h.grid.TakeArc(b.Arc, b.First, b.Width)
		}
	}
	return h.grid
}

func (h *Held) meets(b instances.Block, start, end int) bool {
	from, to := h.in.Held(b)
	return from < max(end, 1) && start < to
}
