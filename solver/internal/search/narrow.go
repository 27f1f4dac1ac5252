package search

import (
	"context"
	"math/rand/v2"

	"github.com/eonopt/eonopt/instances"
)

// A narrowing minimises the spectrum: it packs the channels into a band that is
// narrower than the best plan's, again and again.
type narrowing struct {
	*Shared
	*ejection
	routing         *Routing
	ceiling         int  // the widest band, in units, that beats the best plan
	steps           int  // in this attempt
	budget          int  // of this attempt
	tries           int  // since the last success
	rebuilds        bool // this attempt builds a new plan
	rebuildInterval int  // attempts between those that do; it grows while only the others succeed
}

func newNarrowing(shared *Shared, chance *rand.Rand) *narrowing {
	return &narrowing{Shared: shared, ejection: newEjection(shared.Catalogue, chance), rebuildInterval: 2}
}

func (n *narrowing) Run(ctx context.Context, iterations int) {
	for ; iterations > 0 && ctx.Err() == nil; iterations-- {
		if (n.steps >= n.budget || n.steps%64 == 0 && n.overtaken()) && !n.begin(ctx) {
			return
		}
		n.steps++
		if !n.done() {
			n.step()
		}
		switch {
		case n.done():
			plan := n.plan()
			if n.shake(ctx) {
				plan = n.plan()
			}
			n.Record.Offer(plan)
			n.succeed()
		case n.steps%(2*len(n.items)) == 0 && !n.shake(ctx):
			n.budget = 0
		case n.stalled > n.budget/stallParts:
			n.relax()
		}
	}
}

func (n *narrowing) succeed() {
	const longestInterval = 8
	n.budget, n.tries = 0, 0
	if n.rebuilds {
		n.rebuildInterval = 2
	} else {
		n.rebuildInterval = min(n.rebuildInterval+1, longestInterval)
	}
}

// An attempt has stalled after 1/stallParts of its steps with no new item, and
// then gives up 1/wideningParts of what it has in hand.
const stallParts, wideningParts = 10, 4

// relax frees the routes of an attempt that has stalled, and widens its band
// towards the ceiling. What it has packed tightly so far stays so.
func (n *narrowing) relax() {
	n.pin(nil)
	n.stalled = 0
	if n.band < n.ceiling {
		n.setBand(n.band + max(1, (n.ceiling-n.band)/wideningParts))
		n.steps = min(n.steps, n.budget/2)
	}
}

func (n *narrowing) overtaken() bool {
	_, best, found := n.Record.Best()
	return found && int(best)/n.unit <= n.ceiling || n.table != n.Prices.Load()
}

// attemptSteps is the steps of the shortest attempt, for each channel.
const attemptSteps = 50

// routingInterval is how often an attempt goes back to routes that it has tried.
const routingInterval = 8

// begin starts an attempt, and reports whether it could. Most attempts
// squeeze the best plan. The others build a new one in stages, from a band that
// lies somewhere above the bound, and some of those keep to the shared routes.
func (n *narrowing) begin(ctx context.Context) bool {
	if !n.setPrices(ctx, n.Prices.Load()) {
		return false
	}
	plan, best, found := n.Record.Best()
	bound, _ := n.Record.Bound()
	first, routing := n.ceiling == 0, n.Routing.Load()
	n.ceiling = n.Band / n.unit
	if found {
		n.ceiling = int(best)/n.unit - 1
	}
	floor := min(int(bound)/n.unit, n.ceiling)
	n.tries++
	n.pin(nil)
	switch {
	case routing != nil && routing.Load/n.unit <= n.ceiling && (routing != n.routing || n.tries%routingInterval == 0):
		n.routing = routing
		n.pin(routing.Options)
		n.load(nil, routing.Load/n.unit)
		n.stage()
	case first && n.In.Routing == instances.Fixed: // the bound is often the optimum
		n.load(plan, floor)
		n.ceiling = floor
	case n.tries%n.rebuildInterval == 0:
		n.load(nil, floor+n.chance.IntN(n.ceiling-floor+1))
		n.stage()
	default:
		n.load(plan, n.ceiling)
	}
	n.rebuilds = len(n.pending) > 0
	n.steps, n.budget = 0, attemptSteps*len(n.items)*luby(n.tries-n.tries/n.rebuildInterval)
	return true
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
