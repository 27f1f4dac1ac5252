package search

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
)

// A congestion is what each slot of each fibre costs while channels may overlap.
// The cost rises with the channels that hold the slot now, and with how long it
// has been contested. Slots are counted in units.
type congestion struct {
	stride        int // cells to a fibre
	users         []int32
	history, cost []float64
	windows       []float64
}

// The values come from trials on min-RWA and on multicast trees.
const (
	presentFactor = 1.5   // on a slot's cost, for each channel in it
	historyStep   = 0.2   // added to it in each round in which the slot is contested
	historyDecay  = 0.002 // the share of that which is forgotten in each round
)

// occupiedUsers makes a slot of an occupied block dearer than any overlap.
const occupiedUsers = 1 << 20

func newCongestion(in *instances.Instance, unit, stride int) *congestion {
	cells := in.Network.NumFibres() * stride
	c := &congestion{stride, make([]int32, cells), make([]float64, cells), make([]float64, cells), make([]float64, cells)}
	grid := spectrum.Occupied(in)
	for cell := range cells {
		if grid.Used(in.Network.FibreArc(cell / stride)).Has(cell % stride * unit) {
			c.users[cell] = occupiedUsers
		}
		c.reprice(cell)
	}
	return c
}

func (c *congestion) reprice(cell int) {
	c.cost[cell] = (1 + c.history[cell]) * (1 + presentFactor*float64(c.users[cell]))
}

// add counts a channel, or with the sign -1 takes it off.
func (c *congestion) add(fibres []int, first, width int, sign int32) {
	for _, f := range fibres {
		for cell := f*c.stride + first; cell < f*c.stride+first+width; cell++ {
			c.users[cell] += sign
			c.reprice(cell)
		}
	}
}

// contested reports whether a channel that is counted shares a slot.
func (c *congestion) contested(fibres []int, first, width int) bool {
	for _, f := range fibres {
		for _, users := range c.users[f*c.stride+first:][:width] {
			if users > 1 {
				return true
			}
		}
	}
	return false
}

// remember ends a round, and returns the number of contested slots.
func (c *congestion) remember() (contested int) {
	for cell, users := range c.users {
		c.history[cell] *= 1 - historyDecay
		if users > 1 && users != occupiedUsers {
			c.history[cell] += historyStep
			contested++
		}
		c.reprice(cell)
	}
	return contested
}

// charges returns, by fibre and first slot, what a channel costs below the band.
// They are valid until anything changes.
func (c *congestion) charges(width, band int) []float64 {
	if width == 1 {
		return c.cost
	}
	for at := 0; at < len(c.cost); at += c.stride {
		cost, sum := c.cost[at:at+band], 0.0
		for s := range cost {
			sum += cost[s]
			if first := s - width + 1; first >= 0 {
				c.windows[at+first] = sum
				sum -= cost[first]
			}
		}
	}
	return c.windows
}
