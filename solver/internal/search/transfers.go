package search

import (
	"context"
	"math"

	"github.com/eonopt/eonopt/solver/internal/prices"
	"github.com/eonopt/eonopt/solver/internal/routes"
)

// A transferPlacer places a malleable demand on the best stretches that the
// free spectrum allows.
type transferPlacer struct {
	kit
	planner *prices.Planner
	paths   [][]*routes.Route // by demand
	open    *prices.Table     // a share of the prices, blurred, and infinite where a slot is used
}

func newTransferPlacer(k kit) *transferPlacer {
	p := &transferPlacer{kit: k, planner: prices.NewPlanner(k.in)}
	p.watch = func(s prices.Stretch, taken bool) {
		p.open.Each(s, func(cell int) {
			if p.open.Cells[cell] = math.Inf(1); !taken {
				p.reopen(cell)
			}
		})
	}
	return p
}

// A transfer's value changes in small steps, so it needs a cold climate.
func (*transferPlacer) climate() climate { return climate{hot: 0.04, cold: 0.002, share: 0.7} }

func (p *transferPlacer) reopen(cell int) {
	p.open.Cells[cell] = p.prices.Cells[cell] * p.share * (0.5 + p.chance.Float64())
}

func (p *transferPlacer) reprice(ctx context.Context, report func(int, float64)) {
	const mostPaths = 8
	t := p.prices
	p.paths = make([][]*routes.Route, len(p.placed))
	p.open = p.prices.Closing(&p.in.Network, p.calendar.Moments(0, len(t.Moments)))
	for cell, price := range p.open.Cells {
		if !math.IsInf(price, 1) {
			p.reopen(cell)
		}
	}
	charges := make([]float64, t.Fibres)
	for d := 0; d < len(p.paths) && ctx.Err() == nil; d++ {
		from, to := p.window(d)
		if p.paths[d] = p.finder.Pool(d, mostPaths, p.prices.Charges(charges, 1, from, to), p.chance); len(p.paths[d]) > 0 {
			report(d, p.in.Demands[d].Volume*p.paths[d][0].Charge(charges)/float64((to-from)*t.Slots))
		}
	}
}

func (p *transferPlacer) somewhere(d int) (prices.Stretch, bool) {
	if len(p.paths[d]) == 0 {
		return prices.Stretch{}, false
	}
	from, to := p.window(d)
	from += p.chance.IntN(to - from)
	width := 1 + p.chance.IntN((p.in.Band()+1)/2)
	return prices.Stretch{
		Route: p.paths[d][p.chance.IntN(len(p.paths[d]))], First: p.chance.IntN(p.in.Band() - width + 1), Width: width,
		From: from, To: min(to, from+1+p.chance.IntN(3)),
	}, true
}

func (p *transferPlacer) place(ctx context.Context, d int) (parts []part) {
	stretches, _ := p.planner.Plan(ctx, d, p.paths[d], p.open)
	for _, s := range stretches {
		parts = append(parts, part{Stretch: s})
	}
	return parts
}
