package packing

import (
	"cmp"
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/highs"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// A block is one channel, shared by demands of its width on disjoint routes.
type block struct {
	width int
	items []item
	share float64 // in the last linear program
}

type dive struct {
	in      *instances.Instance
	pricers map[int]*pricer // by width
	known   []*block
	blocks  []*block // those that are still possible
	served  []bool
	top     int // the slots below are given out
	plan    []instances.Allocation
}

const (
	poolSize  = 30     // routes of a demand
	mostNodes = 20_000 // of one search for blocks
	chosen    = 0.6    // the share from which a block is fixed along with the largest
	mostDives = 4
)

// Dive returns a plan of blocks.
//
// It solves the linear program over all blocks,
// fixes the block that it uses most, and repeats until the band is full. It dives
// again, with the blocks that it has learnt, while the program promises more.
func Dive(ctx context.Context, c *options.Catalogue, t *prices.Table, chance *rand.Rand) ([]instances.Allocation, error) {
	in, finder := c.In, c.NewFinder()
	v := &dive{in: in, pricers: map[int]*pricer{}, served: make([]bool, len(in.Demands))}
	charges := slices.Clone(t.Cells)
	for f := range charges {
		charges[f] += 0.2*slices.Max(t.Cells) + 1e-9
	}
	for d := range in.Demands {
		v.pricers[in.Width(d)] = newPricer(t.Cells)
	}
	for d := 0; d < len(in.Demands) && ctx.Err() == nil; d++ {
		v.pricers[in.Width(d)].add(d, in.Width(d), finder.Pool(d, poolSize, charges, chance))
	}
	var best []instances.Allocation
	for range mostDives {
		v.blocks, v.served, v.top, v.plan = slices.Clone(v.known), make([]bool, len(in.Demands)), 0, nil
		limit, err := v.generate(ctx)
		for err == nil && v.fix(chance) {
			_, err = v.generate(ctx)
		}
		if len(v.plan) > len(best) {
			best = v.plan
		}
		if err != nil || float64(len(best)+1) > limit+1e-6 {
			return best, err
		}
	}
	return best, nil
}

// generate adds blocks until no more are worth adding, sets their shares,
// and returns how many more demands they can serve in the linear program.
// The rows are the demands, each served at most once, and then the slots.
func (v *dive) generate(ctx context.Context) (limit float64, err error) {
	const mostRounds = 200
	upper := append(slices.Repeat([]float64{1}, len(v.served)), float64(v.in.Band()-v.top))
	master, err := highs.NewMaster(ctx, slices.Repeat([]float64{math.Inf(-1)}, len(upper)), upper)
	if err != nil {
		return limit, err
	}
	defer master.Close()
	duals, solved := make([]float64, len(upper)), 0
	for range mostRounds {
		if solved > 0 || len(v.blocks) == 0 {
			v.price(ctx, duals)
		}
		if solved == len(v.blocks) {
			break
		}
		lp, err := master.Solve(v.columns(v.blocks[solved:]))
		if err != nil || lp.Status != highs.Optimal {
			return limit, err
		}
		for i, b := range v.blocks {
			b.share = lp.Values[i]
		}
		duals, solved, limit = lp.Duals, len(v.blocks), -lp.Objective
	}
	return limit, ctx.Err()
}

func (v *dive) columns(blocks []*block) []highs.Column {
	columns := make([]highs.Column, len(blocks))
	for i, b := range blocks {
		c := highs.Column{Cost: -float64(len(b.items)), Rows: []int32{int32(len(v.served))}, Values: []float64{float64(b.width)}}
		for _, it := range b.items {
			c.Rows, c.Values = append(c.Rows, it.demand), append(c.Values, 1)
		}
		columns[i] = c
	}
	return columns
}

// price adds, for each width, blocks whose demands are worth more than their slots.
func (v *dive) price(ctx context.Context, duals []float64) {
	const margin = 1e-3
	weights := make([]float64, len(v.served))
	for d, served := range v.served {
		if !served {
			weights[d] = max(0, 1+duals[d]) // the duals are negative
		}
	}
	for _, width := range slices.Sorted(maps.Keys(v.pricers)) {
		if v.top+width > v.in.Band() || ctx.Err() != nil {
			break
		}
		least := margin - float64(width)*duals[len(v.served)]
		sets, _, _ := v.pricers[width].heaviest(ctx, weights, least, mostNodes)
		for _, items := range sets {
			worth := 0.0
			for _, it := range items {
				worth += weights[it.demand]
			}
			if b := (&block{width: width, items: items}); worth > least {
				v.known, v.blocks = append(v.known, b), append(v.blocks, b)
			}
		}
	}
}

// fix gives slots to the block with about the largest share, and to any others that
// are all but chosen. It reports whether there was one.
func (v *dive) fix(chance *rand.Rand) bool {
	for _, b := range v.blocks {
		b.share *= 1 - 0.3*chance.Float64()
	}
	slices.SortStableFunc(v.blocks, func(a, b *block) int { return cmp.Compare(b.share, a.share) })
	impossible := func(b *block) bool {
		return v.top+b.width > v.in.Band() || slices.ContainsFunc(b.items, func(it item) bool { return v.served[it.demand] })
	}
	before := v.top
	for i, b := range v.blocks {
		if i > 0 && b.share < chosen || impossible(b) {
			break
		}
		for _, it := range b.items {
			v.served[it.demand] = true
			v.plan = append(v.plan, v.pricers[b.width].routes[it.route].Allocate(int(it.demand), v.top)...)
		}
		v.top += b.width
	}
	v.blocks = slices.DeleteFunc(v.blocks, impossible)
	return v.top > before
}
