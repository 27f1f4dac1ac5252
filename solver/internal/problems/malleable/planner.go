package malleable

import (
	"context"
	"math"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// A planner finds the best stretches for one malleable demand at given prices.
// It is not safe for concurrent use.
type planner struct {
	in       *instances.Instance
	cheapest [][]priced // by interval and width: the cheapest stretch
	rows     []float64  // by time and slot: the price along one route
	sums     []float64
	states   []state
	frontier [][]int32 // by time, changes made and volume moved: a state, or 0
}

type priced struct {
	prices.Stretch
	paid float64
}

// A state is a way to have come so far: its last stretch and the state before.
type state struct {
	paid     float64
	last     *prices.Stretch
	previous int32
}

// The longest window and the most volume that are planned for; the rest is ignored.
const maxWindow, maxMoved = 48, 2000

// plan returns the stretches that gain demand d the most, and that gain. If the
// context ends, it returns none.
func (p *planner) plan(ctx context.Context, d int, paths []*options.Option, t *prices.Table) ([]prices.Stretch, float64) {
	demand := &p.in.Demands[d]
	from, to := t.Span(demand)
	window, worth := min(to-from, maxWindow), p.in.Worth(d)
	enough := int(min(math.Ceil(demand.Volume), float64(window*t.Slots), maxMoved))
	p.cheapest = resized(p.cheapest, window*window)
	for i := range p.cheapest {
		p.cheapest[i] = p.cheapest[i][:0]
	}
	for _, path := range paths {
		p.collect(ctx, path, t, from, window, enough, worth)
	}
	p.sweep(ctx, window, min(p.in.Reconfigurations, window-1)+1, enough+1)
	if ctx.Err() != nil {
		return nil, 0
	}
	var best int32
	gain := 0.0
	for i, s := range p.frontier[window] {
		if g := worth*min(1, float64(i%(enough+1))/demand.Volume) - p.states[s].paid; s > 0 && g > gain {
			best, gain = s, g
		}
	}
	var stretches []prices.Stretch
	for s := best; s > 1; s = p.states[s].previous {
		stretches = append(stretches, *p.states[s].last)
	}
	slices.Reverse(stretches)
	return stretches, gain
}

func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// collect considers a path's channels for every interval in which they are free.
func (p *planner) collect(ctx context.Context, path *options.Option, t *prices.Table, from, window, enough int, worth float64) {
	band := t.Slots
	p.rows, p.sums = resized(p.rows, window*band), resized(p.sums, band)
	clear(p.rows)
	for _, fibre := range path.Fibres {
		for i, price := range t.Cells[t.At(fibre, from):t.At(fibre, from+window)] {
			p.rows[i] += price
		}
	}
	for start := 0; start < window && ctx.Err() == nil; start++ {
		clear(p.sums)
		for end, open := start+1, true; end <= window && open && ctx.Err() == nil; end++ {
			for s, price := range p.rows[(end-1)*band : end*band] {
				p.sums[s] += price
			}
			widest, cheapest := p.in.Guard+(enough+end-start-1)/(end-start), &p.cheapest[start*window+end-1]
			open = false
			for first := range band {
				paid := 0.0
				for width := 1; width <= min(widest, band-first); width++ {
					paid += p.sums[first+width-1]
					if paid >= worth {
						break
					}
					open = true
					if width > len(*cheapest) {
						*cheapest = append(*cheapest, priced{paid: worth})
					}
					if paid < (*cheapest)[width-1].paid {
						(*cheapest)[width-1] = priced{prices.Stretch{Option: path, First: first, Width: width, From: from + start, To: from + end}, paid}
					}
				}
			}
		}
	}
}

// sweep fills the frontier, one start time after another. It extends only the
// states that no other beats in changes, volume and payment at once.
func (p *planner) sweep(ctx context.Context, window, levels, volumes int) {
	p.states, p.frontier = append(p.states[:0], state{paid: math.Inf(1)}, state{}), resized(p.frontier, window+1)
	for i := range p.frontier {
		p.frontier[i] = resized(p.frontier[i], levels*volumes)
		clear(p.frontier[i])
	}
	p.frontier[0][0], p.sums = 1, resized(p.sums, volumes)
	for start := 0; start < window && ctx.Err() == nil; start++ {
		for i := range p.sums {
			p.sums[i] = math.Inf(1) // the least paid for this volume or more, with fewer changes
		}
		for made := range levels {
			least := math.Inf(1)
			for moved := volumes - 1; moved >= 0; moved-- {
				s := p.frontier[start][made*volumes+moved]
				least = min(least, p.sums[moved])
				if p.states[s].paid < least {
					least = p.states[s].paid
					p.extend(s, start, made, moved, window, volumes)
				}
				p.sums[moved] = least
			}
		}
	}
}

func (p *planner) extend(s int32, start, made, moved, window, volumes int) {
	paid := p.states[s].paid
	if pause := &p.frontier[start+1][made*volumes+moved]; paid < p.states[*pause].paid {
		*pause = s
	}
	level := (made + min(start, 1)) * volumes
	if level >= len(p.frontier[0]) || moved == volumes-1 {
		return
	}
	for end := start + 1; end <= window; end++ {
		cheapest, reached := p.cheapest[start*window+end-1], moved
		for i := p.in.Guard; i < len(cheapest) && reached < volumes-1; i++ {
			reached = min(reached+end-start, volumes-1)
			if next := &p.frontier[end][level+reached]; paid+cheapest[i].paid < p.states[*next].paid {
				*next, p.states = int32(len(p.states)), append(p.states, state{paid + cheapest[i].paid, &cheapest[i].Stretch, s})
			}
		}
	}
}
