package deadline

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// NewTable prices each fibre in each time slot of a window.
func NewTable(in *instances.Instance) (*prices.Table, error) {
	return prices.NewTable(in, prices.OpenTimes(in), 1)
}

// NewPricer tries every mode and start on the trees that it knows, and then
// learns a tree for the best interval.
func NewPricer(_ context.Context, c *options.Catalogue, shape *prices.Table) prices.Pricer {
	const firstTrees, mostTrees = 4, 16
	in, f, during := c.In, newForest(c.NewFinder()), make([]float64, shape.Fibres)
	known := make([][]tree, len(in.Demands))
	chance, even := rand.New(rand.NewPCG(1, 1)), slices.Repeat([]float64{1}, shape.Fibres)
	var sums []float64
	return func(_ context.Context, d int, t *prices.Table, usage []float64) float64 {
		if known[d] == nil {
			known[d] = f.trees(d, firstTrees, even, chance)
		}
		from, to := t.Span(&in.Demands[d])
		best := cheapest{Stretch: prices.Stretch{From: from, To: to}, paid: in.Demands[d].Volume}
		for _, tree := range known[d] {
			sums = accumulate(sums, t, tree.Option, from, to)
			best.improve(tree, sums, from)
		}
		if len(known[d]) > 0 && !c.Complete[d] {
			o := f.Build(d, t.During(during, best.From, best.To))
			if o != nil && !slices.ContainsFunc(known[d], func(tree tree) bool { return o.Same(tree.Option) }) {
				learnt := f.tree(d, o)
				sums = accumulate(sums, t, o, from, to)
				if best.improve(learnt, sums, from) {
					known[d] = append([]tree{learnt}, known[d][:min(len(known[d]), mostTrees)]...)
				}
			}
		}
		if best.Option != nil {
			t.Use(usage, best.Stretch)
		}
		return in.Demands[d].Volume - best.paid
	}
}

// cheapest is the stretch that pays the least so far.
type cheapest struct {
	prices.Stretch
	paid float64
}

func (c *cheapest) improve(t tree, sums []float64, from int) (improved bool) {
	for _, s := range t.shapes {
		for delay := range len(sums) - s.Duration {
			if paid := pays(sums, s, delay); paid < c.paid {
				c.Stretch = prices.Stretch{Option: t.Option, Width: s.Width, From: from + delay, To: from + delay + s.Duration}
				c.paid, improved = paid, true
			}
		}
	}
	return improved
}
