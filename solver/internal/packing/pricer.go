package packing

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/eonopt/eonopt/solver/internal/options"
)

// An item is a set of fibres that serves a demand.
type item struct {
	mask
	slack  int64   // what its fibres are worth beyond its weight
	share  float64 // of its demand's weight: less than 1 on a route that needs a wider channel
	weight int32
	demand int32
	route  int32 // in pricer.routes
}

// A pricer finds the heaviest set of disjoint routes of different demands. It
// works in whole numbers, rounded up, so that no rounding can hide a set.
//
// It gives each fibre a worth such that no route outweighs its fibres. A set
// then weighs what its fibres are worth less its routes' slack, and the search
// drops a branch once the slack and the fibres left out come to too much.
type pricer struct {
	routes []*options.Option
	all    []item
	shares []float64 // by fibre: its worth, up to a factor
	table  []int32   // by mask, for a small network

	items []item
	worth []int64
	order []mask // the fibres, dearest first
	stack []item
	path  []item
	best  int64
	sets  [][]item
	nodes int // left
	done  <-chan struct{}
}

// tableBits is the most fibres for which every set of them gets a table entry.
const tableBits = 22

func newPricer(prices []float64) *pricer {
	p := &pricer{worth: make([]int64, len(prices))}
	for _, price := range prices {
		p.shares = append(p.shares, price/max(slices.Max(prices), 1e-300)+0.01)
	}
	return p
}

func (p *pricer) add(d, narrowest int, listed []*options.Option) {
	for _, r := range listed {
		p.all = append(p.all, item{mask: mask{r.Mask[0], r.Mask[1]}, share: float64(narrowest) / float64(r.Width), demand: int32(d), route: int32(len(p.routes))})
		p.routes = append(p.routes, r)
	}
}

// allowRepeats lets a demand be in a set more than once, if that makes the
// search much faster. It can only raise the weight, so a bound stays true.
func (p *pricer) allowRepeats() {
	if fibres := len(p.worth); fibres <= tableBits && 200*len(p.all) > 1<<fibres {
		p.table = make([]int32, 1<<fibres)
	}
}

// heaviest returns some heavy sets, given each demand's weight. It looks only
// for sets above least, and at no more than the given number of nodes. If it is
// complete, no set exceeds the weight that it returns.
func (p *pricer) heaviest(ctx context.Context, weights []float64, least float64, nodes int) (sets [][]item, weight float64, complete bool) {
	const levels, mostSets = 1 << 24, 60
	step := slices.Max(append([]float64{0}, weights...)) / levels
	if step == 0 {
		return nil, 0, true
	}
	p.items = p.items[:0]
	for _, it := range p.all {
		it.weight = int32(math.Ceil(it.share * weights[it.demand] / step))
		if it.weight > 0 {
			p.items = append(p.items, it)
		}
	}
	if p.table != nil {
		p.dropDominated()
	}
	p.appraise()
	p.best, p.sets, p.nodes, p.done = int64(min(least/step, 1e15)), nil, nodes, ctx.Done()
	complete = p.extend(p.items, 0)
	return p.sets[max(0, len(p.sets)-mostSets):], float64(p.best) * step, complete
}

// dropDominated drops each item for which another, on no more fibres, is as heavy.
func (p *pricer) dropDominated() {
	clear(p.table)
	for _, it := range p.items {
		p.table[it.low] = max(p.table[it.low], it.weight)
	}
	for bit := 1; bit < len(p.table); bit *= 2 {
		for block := range slices.Chunk(p.table, 2*bit) {
			with := block[bit:]
			for i, without := range block[:bit] {
				with[i] = max(with[i], without)
			}
		}
	}
	p.items = slices.DeleteFunc(p.items, func(it item) bool {
		for word := it.low; word != 0; word &= word - 1 {
			if p.table[it.low&^(word&-word)] >= it.weight {
				return true
			}
		}
		return p.table[it.low] > it.weight
	})
	slices.SortFunc(p.items, func(a, b item) int { return cmp.Compare(a.low, b.low) })
	p.items = slices.CompactFunc(p.items, func(a, b item) bool { return a.mask == b.mask })
}

// appraise finds worths with a small sum, by raising those of the route that
// most outweighs its fibres, and sorts the items by their slack.
func (p *pricer) appraise() {
	const rounds, watched, raise = 100, 500, 1.02
	p.setWorth(p.shares, p.items)
	p.sortBySlack()
	least, shares := int64(math.MaxInt64), slices.Clone(p.shares)
	for range rounds {
		tightest, total := p.setWorth(shares, p.items[:min(watched, len(p.items))])
		if total < least {
			least = total
			copy(p.shares, shares)
		}
		for f := range shares {
			shares[f] = max(shares[f], 1e-4)
			if tightest.meets(maskOf(f)) {
				shares[f] *= raise
			}
		}
	}
	p.setWorth(p.shares, p.items)
	p.sortBySlack()
	p.order = p.order[:0]
	for f := range p.worth {
		p.order = append(p.order, maskOf(f))
	}
	slices.SortFunc(p.order, func(a, b mask) int { return cmp.Compare(b.sum(p.worth), a.sum(p.worth)) })
}

// setWorth scales the shares until none of the items outweighs its fibres.
func (p *pricer) setWorth(shares []float64, items []item) (tightest mask, total int64) {
	largest := slices.Max(shares)
	for f := range shares {
		shares[f] /= largest
		p.worth[f] = 1 + int64(shares[f]*(1<<20))
	}
	factor := 0.0
	for _, it := range items {
		if ratio := float64(it.weight) / float64(it.sum(p.worth)); ratio > factor {
			tightest, factor = it.mask, ratio
		}
	}
	for f := range p.worth {
		p.worth[f] = 1 + int64(factor*float64(p.worth[f]))
		total += p.worth[f]
	}
	return tightest, total
}

func (p *pricer) sortBySlack() {
	for i, it := range p.items {
		p.items[i].slack = it.sum(p.worth) - int64(it.weight)
	}
	slices.SortFunc(p.items, func(a, b item) int { return cmp.Compare(a.slack, b.slack) })
}

// extend adds items, which it may reorder, to a set of the given weight. It
// reports false if it was stopped.
func (p *pricer) extend(items []item, weight int64) bool {
	p.nodes--
	if p.nodes < 0 {
		return false
	}
	if p.nodes%1024 == 0 {
		select {
		case <-p.done:
			return false
		default:
		}
	}
	// Sets just short of the best are good columns too.
	p.best = max(p.best, weight)
	if weight > p.best-p.best/200 && len(items) == 0 {
		p.sets = append(p.sets, slices.Clone(p.path))
	}
	for next := 0; len(items) > 0; next++ {
		var open mask
		for _, it := range items {
			open.low, open.high = open.low|it.low, open.high|it.high
		}
		for !open.meets(p.order[next]) {
			next++
		}
		// Either one of the items takes the dearest open fibre, or none does.
		fibre, hope := p.order[next], weight+open.sum(p.worth)
		for _, it := range items {
			if hope-it.slack <= p.best {
				break
			}
			if it.meets(fibre) && !p.take(it, items, weight, hope-it.slack) {
				return false
			}
		}
		hope -= fibre.sum(p.worth)
		items = slices.DeleteFunc(items, func(it item) bool { return it.meets(fibre) || hope-it.slack <= p.best })
	}
	return true
}

func (p *pricer) take(taken item, items []item, weight, hope int64) bool {
	base := len(p.stack)
	for _, it := range items {
		if hope-it.slack <= p.best {
			break
		}
		if !it.meets(taken.mask) && (it.demand != taken.demand || p.table != nil) {
			p.stack = append(p.stack, it)
		}
	}
	p.path = append(p.path, taken)
	finished := p.extend(p.stack[base:len(p.stack):len(p.stack)], weight+int64(taken.weight))
	p.stack, p.path = p.stack[:base], p.path[:len(p.path)-1]
	return finished
}
