package search

import (
	"math/bits"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/solver/internal/options"
)

// Layers routes a demand through whatever spectrum is free, where a pool of
// routes chosen in advance finds none. A layer is the fibres on which a channel
// with a given first slot is free; all layers are searched at once, one bit each.
type Layers struct {
	w               Workspace
	starts, reached []uint64 // first slots, by fibre and by node
	known           []bool   // by fibre: its starts have been found
	charges         []float64
	queue           []int
}

// NewLayers returns the layers of a workspace's board.
func NewLayers(w Workspace) *Layers {
	net, words := &w.In.Network, len(w.Scratch)
	return &Layers{
		w: w, starts: make([]uint64, words*net.NumFibres()), reached: make([]uint64, words*net.NumNodes()),
		known: make([]bool, net.NumFibres()), charges: make([]float64, net.NumFibres()),
	}
}

// Route returns a cheap option of demand d, at most as wide as a shape, and a
// first slot from which it is free during the moments [from, to). It may find none.
func (l *Layers) Route(d int, shape instances.Shape, from, to int) (o *options.Option, first int) {
	w, words := l.w, len(l.w.Scratch)
	first, ok := l.draw(l.connected(&w.In.Demands[d], shape.Width, w.Calendar.Moments(from, to)))
	if !ok {
		return nil, 0
	}
	for f := range l.charges {
		l.charges[f] = routing.Barred
		if l.known[f] && spectrum.Set(l.starts[f*words:]).Has(first) {
			l.charges[f] = float64(shape.Width) * w.Prices.Charge(f, from, to)
		}
	}
	return w.Finder.Below(d, shape, l.charges, routing.Barred), first
}

// connected returns the first slots of the layers in which every target can be reached.
// It looks only at the fibres that the search comes to, which in a full network are few.
func (l *Layers) connected(demand *instances.Demand, width int, period spectrum.Period) spectrum.Set {
	g, words := l.w.Finder.Graph, len(l.w.Scratch)
	clear(l.reached)
	clear(l.known)
	for i := range words {
		l.reached[demand.Source*words+i] = ^uint64(0)
	}
	l.queue = append(l.queue[:0], demand.Source)
	for next := 0; next < len(l.queue); next++ {
		tail := l.queue[next]
		for _, a := range g.Out(tail) {
			head, fibre, grown := g.Head(a), l.w.In.Network.Fibre(a), uint64(0)
			if !l.known[fibre] {
				l.known[fibre] = true
				period.Union(l.starts[fibre*words:][:words], []instances.Arc{a}).Starts(width, l.w.Band)
			}
			for i := range words {
				more := l.reached[tail*words+i] & l.starts[fibre*words+i] &^ l.reached[head*words+i]
				l.reached[head*words+i] |= more
				grown |= more
			}
			if grown != 0 && !slices.Contains(l.queue[next+1:], head) {
				l.queue = append(l.queue, head)
			}
		}
	}
	common := l.w.Scratch
	for i := range common {
		common[i] = ^uint64(0)
		for _, target := range demand.Targets {
			common[i] &= l.reached[target*words+i]
		}
	}
	return common
}

// draw picks at random among the ends of the runs of first slots, where a
// channel touches a neighbour.
func (l *Layers) draw(firsts spectrum.Set) (first int, ok bool) {
	count := 0
	for i, word := range firsts {
		for ends := word &^ (word << 1 & (word >> 1)); ends != 0; ends &= ends - 1 {
			count++
			if l.w.Chance.IntN(count) == 0 {
				first = i<<6 + bits.TrailingZeros64(ends)
			}
		}
	}
	return first, count > 0
}
