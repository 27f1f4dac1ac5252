package verify

import (
	"math"
	"slices"
)

// maxSteps is the most work that goes into one malleable demand. Past it, the
// demand is granted its whole share, which is a weaker bound but still a true one.
const maxSteps = 3e8

// malleableGain returns at least what demand d can gain from any sequence of
// stretches, by dynamic programming over time, reconfigurations and volume moved.
func (m *market) malleableGain(d int) float64 {
	in, demand := m.in, &m.in.Demands[d]
	share, window, band := 1/float64(len(in.Demands)), demand.End-demand.Start, in.Band()
	changes := min(in.Reconfigurations, window-1)
	enough := int(min(math.Ceil(demand.Volume), float64(window*band)))
	stretches := float64(window) * float64(window) * float64(band)
	if m.count == 0 || stretches*(float64(band*len(m.prices))+float64(changes+1)*float64(enough)) > maxSteps {
		return share
	}
	paid := make([][][]float64, window+1) // the least, by time, changes made and volume moved
	for t := range paid {
		for range changes + 1 {
			paid[t] = append(paid[t], slices.Repeat([]float64{never}, enough+1))
		}
	}
	paid[0][0][0] = 0
	for from := range window {
		advance(paid[from], paid[from+1], 0, 0, 0) // a pause
		for to := from + 1; to <= window && m.ctx.Err() == nil; to++ {
			for width, cost := range m.stretchCosts(d, span{demand.Start + from, demand.Start + to}) {
				advance(paid[from], paid[to], min(from, 1), max(0, width-in.Guard)*(to-from), cost)
			}
		}
	}
	gain := 0.0
	for _, byMoved := range paid[window] {
		for moved, cost := range byMoved {
			gain = max(gain, share*min(1, float64(moved)/demand.Volume)-cost)
		}
	}
	return gain
}

func advance(from, to [][]float64, changes, moves int, cost float64) {
	for made := 0; made+changes < len(to) && cost != never; made++ {
		for moved, paid := range from[made] {
			next := &to[made+changes][min(moved+moves, len(from[made])-1)]
			*next = min(*next, paid+cost)
		}
	}
}

// stretchCosts returns, by width, the least that a channel of demand d costs if
// it is kept for the whole time.
func (m *market) stretchCosts(d int, time span) []float64 {
	band := m.in.Band()
	slotCosts := make([][]float64, len(m.prices)) // by fibre and slot
	for fibre := range slotCosts {
		slotCosts[fibre] = make([]float64, band)
		for _, p := range m.during(fibre, time) {
			slotCosts[fibre][p.Slot] += p.Price
		}
		for _, b := range m.blocks[fibre] {
			for s := b.First; s < b.First+b.Width && time.meets(span{b.Start, b.End}); s++ {
				slotCosts[fibre][s] = never
			}
		}
	}
	costs := slices.Repeat([]float64{never}, band+1)
	for first := range band {
		charges := make([]float64, len(slotCosts))
		for width, cost := 1, 0.0; first+width <= band && cost != never && m.ctx.Err() == nil; width++ {
			for fibre := range charges {
				charges[fibre] += slotCosts[fibre][first+width-1]
			}
			cost = m.routes.cost(d, 0, charges, nil)
			costs[width] = min(costs[width], cost)
		}
	}
	return costs
}
