package channel

import (
	"context"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
	"github.com/eonopt/eonopt/solver/internal/search"
)

// A placer puts a demand on the cheapest option with room, split into flows if
// need be and allowed.
type placer struct {
	search.Workspace
	pools  [][]priced // by demand, cheapest first
	sieves []sieve    // by demand
	starts []uint64
	layers *search.Layers
}

// priced is an option, and what its channels pay.
type priced struct {
	*options.Option
	paid float64
}

// NewPlacer returns the placer for a board.
func NewPlacer(w search.Workspace) search.Placer {
	return &placer{Workspace: w, layers: search.NewLayers(w)}
}

func (*placer) Tuning() search.Tuning { return search.Tuning{Hot: 0.15, Cold: 0.02, PriceShare: 0.5} }

func (*placer) Served(int, []search.Part) float64 { return 1 }

func (p *placer) Reprice(ctx context.Context, report func(int, float64)) {
	demands := len(p.In.Demands)
	poolSize, during := min(64, 3+200_000/demands), make([]float64, p.Prices.Fibres)
	p.pools, p.sieves = make([][]priced, demands), make([]sieve, demands)
	for d := 0; d < demands && ctx.Err() == nil; d++ {
		from, to := p.Window(d)
		for _, o := range p.Finder.Pool(d, poolSize, p.Prices.During(during, from, to), p.Chance) {
			p.pools[d] = append(p.pools[d], priced{o, o.Charge(during) - o.Cost})
		}
		p.sieves[d] = newSieve(&p.In.Network, p.pools[d])
		if len(p.pools[d]) > 0 {
			report(d, p.pools[d][0].paid)
		}
	}
}

func (p *placer) Somewhere(d int) (prices.Stretch, bool) {
	if len(p.pools[d]) == 0 {
		return prices.Stretch{}, false
	}
	o := p.pools[d][p.Early(len(p.pools[d]))].Option
	width := min(o.Width, p.Band)
	return p.part(d, o, p.AnyFirst(width), width).Stretch, true
}

func (p *placer) Place(_ context.Context, d int) (parts []search.Part) {
	if p.In.Flows > 1 && p.Chance.Uint64()%16 == 0 { // a split that it does not need may leave room for another
		parts = p.split(d, 1+p.Chance.IntN(p.In.Demands[d].Slots))
	}
	if parts == nil {
		parts = p.whole(d)
	}
	if parts == nil && p.In.Flows > 1 {
		parts = p.split(d, p.In.Demands[d].Slots)
	}
	return parts
}

func (p *placer) part(d int, o *options.Option, first, width int) search.Part {
	from, to := p.Window(d)
	return search.Part{Stretch: prices.Stretch{Option: o, First: first, Width: width, From: from, To: to}}
}

func (p *placer) whole(d int) []search.Part {
	for next := range p.sieves[d].sift(p.findStarts(d)) {
		o := p.pools[d][next]
		if o.paid*p.PriceShare > p.In.Worth(d)+p.Premium {
			break
		}
		if p.Chance.Uint64()%32 == 0 { // so that no route is out of the question
			continue
		}
		if parts := p.fit(d, o.Option); parts != nil {
			return parts
		}
	}
	if p.In.Routing == instances.Free && (!p.Finder.Complete[d] || len(p.pools[d]) < len(p.Finder.Options[d])) {
		return p.explore(d)
	}
	return nil
}

// explore builds a route in the free spectrum.
func (p *placer) explore(d int) []search.Part {
	from, to := p.Window(d)
	for _, shape := range p.Finder.Shapes(d) {
		if o, _ := p.layers.Route(d, shape, from, to); o != nil {
			return p.fit(d, o)
		}
	}
	return nil
}

// fit finds room for each channel of an option. Two of them share no fibre.
func (p *placer) fit(d int, o *options.Option) (parts []search.Part) {
	period := p.Calendar.Moments(p.Window(d))
	for _, c := range o.Channels {
		first, ok := p.BestFit(period.Union(p.Scratch, c.Arcs), c.Width)
		if !ok {
			return nil
		}
		parts = append(parts, p.part(d, c, first, c.Width))
	}
	return parts
}

// findStarts returns, for each fibre that the sieve of demand d asks about, the
// slots from which its channel is free.
func (p *placer) findStarts(d int) []uint64 {
	period, words, s := p.Calendar.Moments(p.Window(d)), len(p.Scratch), &p.sieves[d]
	p.starts = slices.Grow(p.starts[:0], words*len(s.arcs))[:words*len(s.arcs)]
	for i := range s.arcs {
		period.Union(p.starts[i*words:(i+1)*words], s.arcs[i:i+1]).Starts(s.width, p.Band)
	}
	return p.starts
}

// split fills the widest gaps that it finds, until the rest fits in one. The
// first flow carries at most the given payload.
func (p *placer) split(d, most int) (parts []search.Part) {
	const mostRoutes = 6
	period, left, guard := p.Calendar.Moments(p.Window(d)), p.In.Demands[d].Slots, p.In.Guard
	pool := p.pools[d][:min(len(p.pools[d]), mostRoutes)]
	for flows := p.In.Flows; flows > 0 && left > 0; flows-- {
		var best *options.Option
		first, payload := 0, 0
		for i, turn := 0, p.Early(len(pool)); i < len(pool); i++ {
			o := pool[(i+turn)%len(pool)].Option
			used := period.Union(p.Scratch, o.Arcs)
			if at, ok := p.BestFit(used, most+guard); ok {
				best, first, payload = o, at, most
				break
			}
			if at, size := used.WidestGap(p.Band); size-guard > payload {
				best, first, payload = o, at, size-guard
			}
		}
		if payload == 0 || payload < most && payload*flows < left {
			break
		}
		parts = append(parts, p.part(d, best, first, payload+guard))
		p.Take(parts[len(parts)-1].Stretch)
		left -= payload
		most = left
	}
	for _, s := range parts {
		p.Release(s.Stretch)
	}
	if left > 0 {
		return nil
	}
	return parts
}
