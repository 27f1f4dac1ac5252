package search

import (
	"context"
	"slices"

	"github.com/eonopt/eonopt/solver/internal/prices"
	"github.com/eonopt/eonopt/solver/internal/routes"
)

// A channelPlacer places demands that take one width for a fixed time, on the
// cheapest route with room, split into flows if need be and allowed.
type channelPlacer struct {
	kit
	options [][]option // by demand, cheapest first
	sieves  []sieve    // by demand
	starts  []uint64
}

// An option is a route, and what one slot of it pays.
type option struct {
	*routes.Route
	rate float64
}

func (*channelPlacer) climate() climate { return climate{hot: 0.15, cold: 0.02, share: 0.5} }

func (p *channelPlacer) reprice(ctx context.Context, report func(int, float64)) {
	t, poolSize := p.prices, min(64, 3+200_000/len(p.placed))
	p.options = make([][]option, len(p.placed))
	charges := make([]float64, t.Fibres)
	p.sieves = make([]sieve, len(p.placed))
	for d := 0; d < len(p.options) && ctx.Err() == nil; d++ {
		from, to := p.window(d)
		width := p.in.Width(d)
		for _, r := range p.finder.Pool(d, poolSize, t.Charges(charges, width, from, to), p.chance) {
			p.options[d] = append(p.options[d], option{r, (r.Charge(charges) - r.Cost) / float64(width)})
		}
		if p.sieves[d] = newSieve(&p.in.Network, p.options[d]); len(p.options[d]) > 0 {
			report(d, p.options[d][0].rate*float64(width))
		}
	}
}

func (p *channelPlacer) somewhere(d int) (prices.Stretch, bool) {
	if len(p.options[d]) == 0 {
		return prices.Stretch{}, false
	}
	from, to := p.window(d)
	width := min(p.in.Width(d), p.in.Band())
	return prices.Stretch{
		Route: p.options[d][p.early(len(p.options[d]))].Route, First: p.chance.IntN(p.in.Band() - width + 1), Width: width, From: from, To: to,
	}, true
}

func (p *channelPlacer) place(_ context.Context, d int) (parts []part) {
	if p.in.Flows > 1 && p.chance.Uint64()%16 == 0 { // a split that it does not need may leave room for another
		parts = p.split(d, 1+p.chance.IntN(p.in.Demands[d].Slots))
	}
	if parts == nil {
		parts = p.whole(d)
	}
	if parts == nil && p.in.Flows > 1 {
		parts = p.split(d, p.in.Demands[d].Slots)
	}
	return parts
}

func (p *channelPlacer) part(d int, o option, first, width int) part {
	from, to := p.window(d)
	return part{Stretch: prices.Stretch{Route: o.Route, First: first, Width: width, From: from, To: to}}
}

func (p *channelPlacer) whole(d int) []part {
	period, width, options := p.calendar.Moments(p.window(d)), p.in.Width(d), p.options[d]
	for next := range p.sieves[d].sift(p.findStarts(d)) {
		if options[next].rate*float64(width)*p.share > p.in.Worth(d)+p.premium {
			break
		}
		if p.chance.Uint64()%32 == 0 { // so that no route is out of the question
			continue
		}
		if first, ok := p.fit(period.Union(p.used, options[next].Arcs), width); ok {
			return []part{p.part(d, options[next], first, width)}
		}
	}
	return nil
}

// findStarts returns, for each fibre that the sieve of demand d asks about, the
// slots from which its width is free.
func (p *channelPlacer) findStarts(d int) []uint64 {
	period, words := p.calendar.Moments(p.window(d)), len(p.used)
	p.starts = slices.Grow(p.starts[:0], words*len(p.sieves[d].arcs))[:words*len(p.sieves[d].arcs)]
	for i := range p.sieves[d].arcs {
		period.Union(p.starts[i*words:(i+1)*words], p.sieves[d].arcs[i:i+1]).Starts(p.in.Width(d), p.in.Band())
	}
	return p.starts
}

// split fills the widest gaps that it finds, until the rest fits in one. The
// first flow carries at most the given payload.
func (p *channelPlacer) split(d, most int) (parts []part) {
	const mostRoutes = 6
	period, left := p.calendar.Moments(p.window(d)), p.in.Demands[d].Slots
	for flows := p.in.Flows; flows > 0 && left > 0; flows-- {
		var best option
		first, payload := 0, 0
		options := p.options[d][:min(len(p.options[d]), mostRoutes)]
		for i, turn := 0, p.early(len(options)); i < len(options); i++ {
			o := options[(i+turn)%len(options)]
			used := period.Union(p.used, o.Arcs)
			if at, ok := p.fit(used, most+p.in.Guard); ok {
				best, first, payload = o, at, most
				break
			}
			if at, size := used.WidestGap(p.in.Band()); size-p.in.Guard > payload {
				best, first, payload = o, at, size-p.in.Guard
			}
		}
		if payload == 0 || payload < most && payload*flows < left {
			break
		}
		parts = append(parts, p.part(d, best, first, payload+p.in.Guard))
		p.take(parts[len(parts)-1].Stretch)
		left -= payload
		most = left
	}
	for _, s := range parts {
		p.release(s.Stretch)
	}
	if left > 0 {
		return nil
	}
	return parts
}
