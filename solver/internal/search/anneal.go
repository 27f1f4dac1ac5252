package search

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// An annealing improves a plan by ruin and recreate: it clears a place for one
// demand, puts back as many as it can, and keeps the result by the rule of
// simulated annealing. Demands pay part of the link prices for what they take,
// which tells apart plans of equal value.
type annealing struct {
	*Shared
	board  *Board
	placer Placer
	chance *rand.Rand

	polishing  bool // it keeps close to the best plan, where others start afresh and run hot
	schedule   schedule
	ready      bool // the round has been prepared to the end
	hot, cold  float64
	unit       float64 // a typical change of value
	best       float64 // the value offered last
	unsent     []instances.Allocation
	sent       time.Time
	undo       []change
	queue      []candidate
	efficiency []float64 // by demand: its worth for the least that it can pay
}

type change struct {
	demand int
	before placement
}

type candidate struct {
	demand int
	rank   float64
}

func newAnnealing(ctx context.Context, shared *Shared, chance *rand.Rand, lane int) *annealing {
	a := &annealing{Shared: shared, board: newBoard(ctx, shared.In, shared.Prices.Load()), chance: chance, polishing: lane == 0, best: math.Inf(-1)}
	a.placer = shared.NewPlacer(Workspace{a.board, shared.NewFinder(), chance, spectrum.NewSet(shared.Band)})
	tuning := a.placer.Tuning()
	a.hot, a.cold, a.board.PriceShare = tuning.Hot, tuning.Cold, tuning.PriceShare
	if a.polishing {
		a.hot /= 3
	}
	a.schedule.length = 20 * len(shared.In.Demands)
	return a
}

func (a *annealing) Run(ctx context.Context, iterations int) {
	for ; iterations > 0 && ctx.Err() == nil; iterations-- {
		progress, fresh := a.schedule.advance(ctx)
		if fresh || !a.ready {
			a.prepare(ctx)
			a.ready = ctx.Err() == nil
		}
		a.iterate(ctx, a.unit*a.hot*math.Pow(a.cold/a.hot, progress))
		if a.board.value > a.best+1e-9*a.unit && (a.In.Objective.Maximised() || len(a.board.blocked) == 0) {
			a.best = a.board.value
			a.keep()
		}
		if a.unsent != nil && time.Since(a.sent) > 20*time.Millisecond {
			a.send()
		}
	}
	a.send()
}

// keep notes the present plan if it beats the record.
func (a *annealing) keep() {
	if _, known, found := a.Record.Best(); !found || a.In.Objective.Better(a.board.objective(), known) {
		a.unsent = a.board.plan()
	}
}

func (a *annealing) send() {
	if a.unsent != nil {
		a.Record.Offer(a.unsent)
		a.unsent, a.sent = nil, time.Now()
	}
}

// prepare starts a round with the latest prices, from a greedy plan.
func (a *annealing) prepare(ctx context.Context) {
	for d := range a.board.placed {
		a.board.remove(d)
	}
	a.efficiency, a.unit = make([]float64, len(a.board.placed)), 0
	a.board.reprice(a.Prices.Load())
	a.placer.Reprice(ctx, func(d int, least float64) {
		a.efficiency[d] = a.In.Worth(d) / least
		a.unit += a.In.Worth(d) / float64(len(a.board.placed))
	})
	for arc := range instances.Arc(a.Graph.NumArcs()) {
		a.unit += a.In.ArcCost(arc) / float64(a.Graph.NumArcs())
	}
	for d := range a.In.Demands {
		a.unit += a.In.SlotCost() * float64(a.In.Width(d)) / float64(len(a.In.Demands))
	}
	plan, _, _ := a.Record.Best()
	if ctx.Err() == nil && (a.polishing || a.schedule.rounds > 1) {
		a.adopt(plan)
	}
	a.queue = a.queue[:0]
	for _, d := range a.board.blocked {
		a.enqueue(d)
	}
	a.recreate(ctx)
}

// adopt puts a plan on the empty board.
func (a *annealing) adopt(plan []instances.Allocation) {
	for d, own := range a.In.ByDemand(plan) {
		a.board.put(d, a.assess(d, a.board.parts(own)))
	}
}

// assess works out what some parts are worth to demand d, and what they pay.
func (a *annealing) assess(d int, parts []Part) placement {
	p := placement{parts: parts, value: a.In.Worth(d)*a.placer.Served(d, parts) + a.board.Premium}
	for _, s := range parts {
		p.value -= s.Option.Cost
		p.paid += a.board.Prices.Paid(s.Stretch)
	}
	return p
}

func (a *annealing) energy() float64 { return a.board.value - a.board.PriceShare*a.board.paid }

func (a *annealing) iterate(ctx context.Context, temperature float64) {
	before := a.energy()
	a.undo, a.queue = a.undo[:0], a.queue[:0]
	a.ruin()
	a.recreate(ctx)
	if a.energy()-before >= -temperature*a.chance.ExpFloat64() {
		return
	}
	for _, c := range a.undo {
		a.board.remove(c.demand)
	}
	for _, c := range a.undo {
		a.board.put(c.demand, c.before)
	}
}

// ruin makes room for one demand at a place of its own, clears a few others
// nearby, and queues them all with some blocked demands of the same time.
func (a *annealing) ruin() {
	const mostNearby, mostBlocked = 2, 4
	seed := a.chance.IntN(len(a.board.placed))
	if len(a.board.blocked) > 0 && a.chance.Uint64()%2 == 0 {
		seed = a.promising()
	}
	site, ok := a.site(seed)
	if !ok {
		return
	}
	a.queue = append(a.queue, candidate{seed, math.Inf(1)})
	a.clear(seed)
	extra, from := a.chance.IntN(mostNearby+1), a.chance.IntN(len(a.board.placed))
	for i := range a.board.placed {
		d := (from + i) % len(a.board.placed)
		if d == seed {
			continue
		}
		near, inTheWay := a.board.placed[d].meets(site)
		if near && !inTheWay && extra > 0 {
			extra, inTheWay = extra-1, true
		}
		if inTheWay {
			a.clear(d)
			a.enqueue(d)
		}
	}
	for tries, wanted := 0, mostBlocked; tries < 4*mostBlocked && wanted > 0 && len(a.board.blocked) > 0; tries++ {
		d := a.promising()
		if from, to := a.board.Window(d); from < site.To && site.From < to && !slices.ContainsFunc(a.undo, func(c change) bool { return c.demand == d }) {
			a.clear(d)
			a.enqueue(d)
			wanted--
		}
	}
}

// mostSites is the most places that are compared for a blocked demand.
const mostSites = 16

// site returns, of a few random places for a demand, the one that holds the least value.
func (a *annealing) site(d int) (best prices.Stretch, found bool) {
	least, tries := math.Inf(1), 1
	if len(a.board.placed[d].parts) == 0 {
		tries += a.chance.IntN(mostSites)
	}
	for range tries {
		site, ok := a.placer.Somewhere(d)
		if !ok {
			return best, false
		}
		held := 0.0
		for i := 0; tries > 1 && i < len(a.board.placed); i++ {
			if _, inTheWay := a.board.placed[i].meets(site); inTheWay {
				held += a.board.placed[i].value
			}
		}
		if held < least {
			best, least = site, held
		}
	}
	return best, true
}

// promising returns the most efficient of a few blocked demands.
func (a *annealing) promising() int {
	best := a.board.blocked[a.chance.IntN(len(a.board.blocked))]
	for range 3 {
		if d := a.board.blocked[a.chance.IntN(len(a.board.blocked))]; a.efficiency[d] > a.efficiency[best] {
			best = d
		}
	}
	return best
}

func (a *annealing) clear(d int) {
	a.undo = append(a.undo, change{d, a.board.placed[d]})
	a.board.remove(d)
}

func (a *annealing) enqueue(d int) {
	rank := cmp.Or(a.efficiency[d], float64(a.In.Width(d)))
	a.queue = append(a.queue, candidate{d, rank * math.Exp(0.3*a.chance.NormFloat64())})
}

func (a *annealing) recreate(ctx context.Context) {
	slices.SortFunc(a.queue, func(p, q candidate) int { return cmp.Or(cmp.Compare(q.rank, p.rank), p.demand-q.demand) })
	for _, c := range a.queue {
		if ctx.Err() == nil {
			if p := a.assess(c.demand, a.placer.Place(ctx, c.demand)); p.value >= a.board.PriceShare*p.paid {
				a.board.put(c.demand, p)
			}
		}
	}
}
