package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// A narrowing minimises the spectrum: it packs the channels into a band that is
// narrower than the best plan's, again and again.
type narrowing struct {
	*Shared
	*ejection
	guide   *prices.Table
	routing *Routing
	steps   int // in this attempt
	budget  int // of this attempt
	tries   int
}

func newNarrowing(shared *Shared, chance *rand.Rand) *narrowing {
	return &narrowing{Shared: shared, ejection: newEjection(shared.Catalogue, chance)}
}

func (n *narrowing) Run(ctx context.Context, iterations int) {
	for ; iterations > 0 && ctx.Err() == nil; iterations-- {
		if n.steps >= n.budget || n.steps%64 == 0 && n.overtaken() {
			n.begin()
		}
		n.steps++
		if n.steps == n.budget/2 {
			n.pin(nil)
		}
		if len(n.waiting) > 0 {
			n.step()
		}
		if len(n.waiting) == 0 {
			plan := n.plan()
			if n.shake(ctx) {
				plan = n.plan()
			}
			n.Record.Offer(plan)
			n.budget, n.tries = 0, 0
		} else if n.steps%(2*len(n.items)) == 0 && !n.shake(ctx) {
			n.budget = 0
		}
	}
}

func (n *narrowing) overtaken() bool {
	_, best, found := n.Record.Best()
	return found && int(best)/n.unit <= n.band || n.guide != n.Prices.Load() || n.routing != n.Routing.Load()
}

// begin starts an attempt from the best plan or, every other time, from routes
// that promise a better one. It keeps to those for the first half of its steps.
func (n *narrowing) begin() {
	plan, best, found := n.Record.Best()
	band := n.Band / n.unit
	if found {
		band = int(best)/n.unit - 1
	}
	// The bound is often the optimum, so the first attempt aims straight at it.
	if bound, known := n.Record.Bound(); known && n.band == 0 && n.In.Routing == instances.Fixed {
		band = int(bound) / n.unit
	}
	if routing := n.Routing.Load(); routing != n.routing {
		n.routing, n.tries = routing, 0
	}
	n.tries++
	n.pin(nil)
	if n.routing != nil && n.routing.Load/n.unit <= band && n.tries%2 == 1 {
		n.pin(n.routing.Options)
		plan = nil
		if n.tries%4 == 1 {
			band = n.routing.Load / n.unit
		}
	}
	n.load(plan, band)
	n.steps, n.budget = 0, 50*len(n.items)*luby(n.tries)
	n.guide = n.Prices.Load()
	n.setPrices(n.guide)
}

// luby returns the i-th of 1, 1, 2, 1, 1, 2, 4, ...: mostly short attempts, with
// as much time in all for those of each greater length.
func luby(i int) int {
	power := 1
	for 2*power-1 < i {
		power *= 2
	}
	if 2*power-1 == i {
		return power
	}
	return luby(i - power + 1)
}

// setPrices makes routes avoid the fibres that the prices show to be scarce, and
// otherwise keep short.
func (e *ejection) setPrices(t *prices.Table) {
	dearest := max(slices.Max(t.Cells), 1e-300)
	for f, price := range t.Cells {
		e.prices[f] = price/dearest + 0.1
	}
}
