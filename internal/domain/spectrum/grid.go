package spectrum

import "github.com/eonopt/eonopt/instances"

// A Grid holds the used slots of every fibre at one moment.
type Grid struct {
	band, words int
	shift       uint // from an arc to its fibre
	bits        []uint64
	load        []int32
}

// NewGrid returns an empty grid for a network, with the given number of slots.
func NewGrid(net *instances.Network, band int) *Grid {
	g := &Grid{band: band, words: (band + 63) / 64, load: make([]int32, net.NumFibres())}
	g.bits = make([]uint64, g.words*net.NumFibres())
	if net.Spectrum == instances.Shared {
		g.shift = 1
	}
	return g
}

// Occupied returns a grid with every slot that an occupied block ever holds.
func Occupied(in *instances.Instance) *Grid {
	g := NewGrid(&in.Network, in.Band())
	for _, b := range in.Occupied {
		g.TakeArc(b.Arc, b.First, b.Width)
	}
	return g
}

// Band returns the number of slots on a fibre.
func (g *Grid) Band() int { return g.band }

// Used returns the used slots of an arc's fibre. It is a view, not a copy.
func (g *Grid) Used(a instances.Arc) Set {
	at := int(a>>g.shift) * g.words
	return g.bits[at : at+g.words]
}

// Load returns the number of used slots of an arc's fibre.
func (g *Grid) Load(a instances.Arc) int { return int(g.load[a>>g.shift]) }

// Free reports whether a channel lies in the band and is unused on the arcs.
func (g *Grid) Free(arcs []instances.Arc, first, width int) bool {
	if first+width > g.band {
		return false
	}
	for _, a := range arcs {
		if g.Used(a).Meets(first, width) {
			return false
		}
	}
	return true
}

// Gather adds to a set the slots that are used on any of the arcs.
func (g *Grid) Gather(into Set, arcs []instances.Arc) {
	for _, a := range arcs {
		into.Or(g.Used(a))
	}
}

// Union overwrites a set with the slots used on any of the arcs, and returns it.
func (g *Grid) Union(into Set, arcs []instances.Arc) Set {
	clear(into)
	g.Gather(into, arcs)
	return into
}

// TakeArc marks a channel as used on one arc.
func (g *Grid) TakeArc(a instances.Arc, first, width int) {
	g.load[a>>g.shift] += int32(g.Used(a).Add(first, width))
}

// Take marks a channel as used on the arcs.
func (g *Grid) Take(arcs []instances.Arc, first, width int) {
	for _, a := range arcs {
		g.TakeArc(a, first, width)
	}
}

// Release frees a channel that was taken on arcs of distinct fibres.
func (g *Grid) Release(arcs []instances.Arc, first, width int) {
	for _, a := range arcs {
		g.Used(a).Remove(first, width)
		g.load[a>>g.shift] -= int32(width)
	}
}

// Reset frees every slot.
func (g *Grid) Reset() {
	clear(g.bits)
	clear(g.load)
}
