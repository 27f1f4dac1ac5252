package malleable

import (
	"context"
	"math"

	"github.com/eonopt/eonopt/solver/internal/prices"
	"github.com/eonopt/eonopt/solver/internal/search"
)

// A placer puts a demand on the best stretches that the free spectrum allows.
type placer struct {
	search.Workspace
	scout *scout
	open  *prices.Table // a share of the prices, blurred, and infinite where a slot is used
}

// NewPlacer returns the placer for a board.
func NewPlacer(w search.Workspace) search.Placer {
	p := &placer{Workspace: w, scout: newScout(w.Finder, w.Chance)}
	p.Watch = func(s prices.Stretch, taken bool) {
		if taken {
			p.open.Each(s, p.close)
		} else {
			p.open.Each(s, p.reopen)
		}
	}
	return p
}

// Tuning is cold, since a transfer's value changes in small steps.
func (*placer) Tuning() search.Tuning { return search.Tuning{Hot: 0.04, Cold: 0.002, PriceShare: 0.7} }

func (p *placer) Served(d int, parts []search.Part) float64 {
	moved := 0
	for _, s := range parts {
		moved += (s.Width - p.In.Guard) * (s.To - s.From)
	}
	return min(1, float64(moved)/p.In.Demands[d].Volume)
}

func (p *placer) close(cell int) { p.open.Cells[cell] = math.Inf(1) }

func (p *placer) reopen(cell int) {
	p.open.Cells[cell] = p.Prices.Cells[cell] * p.PriceShare * (0.5 + p.Chance.Float64())
}

func (p *placer) Reprice(ctx context.Context, report func(int, float64)) {
	t := p.Prices
	p.open = closing(t, &p.In.Network, p.Calendar.Moments(0, len(t.Moments)))
	for cell, price := range p.open.Cells {
		if !math.IsInf(price, 1) {
			p.reopen(cell)
		}
	}
	during := make([]float64, t.Fibres)
	for d := 0; d < len(p.In.Demands) && ctx.Err() == nil; d++ {
		from, to := p.Window(d)
		t.During(during, from, to)
		least := math.Inf(1)
		for _, path := range p.scout.paths(d) {
			least = min(least, path.Rate(during))
		}
		if !math.IsInf(least, 1) {
			report(d, p.In.Demands[d].Volume*least/float64((to-from)*t.Slots))
		}
	}
}

func (p *placer) Somewhere(d int) (prices.Stretch, bool) {
	paths := p.scout.paths(d)
	if len(paths) == 0 {
		return prices.Stretch{}, false
	}
	from, to := p.Window(d)
	from += p.Chance.IntN(to - from)
	width := 1 + p.Chance.IntN((p.Band+1)/2)
	return prices.Stretch{
		Option: paths[p.Chance.IntN(len(paths))], First: p.Chance.IntN(p.Band - width + 1), Width: width,
		From: from, To: min(to, from+1+p.Chance.IntN(3)),
	}, true
}

func (p *placer) Place(ctx context.Context, d int) (parts []search.Part) {
	stretches, _ := p.scout.best(ctx, d, p.open)
	for _, s := range stretches {
		parts = append(parts, search.Part{Stretch: s})
	}
	return parts
}
