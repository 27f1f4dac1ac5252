package exact

import (
	"context"
	"math"
	"math/rand/v2"
	"time"

	"github.com/eonopt/eonopt/heuristics"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/grace"
	"github.com/eonopt/eonopt/solver"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/internal/clique"
	"github.com/eonopt/eonopt/solver/internal/packing"
	"github.com/eonopt/eonopt/solver/internal/prices"
	"github.com/eonopt/eonopt/solver/internal/record"
	"github.com/eonopt/eonopt/solver/internal/routes"
	"github.com/eonopt/eonopt/solver/internal/search"
)

type run struct {
	in     *instances.Instance
	opts   solver.Options
	best   *record.Record
	shared *search.Shared
	ascent *prices.Ascent
	graph  *clique.Graph // nil if there is no heavier clique to be found
	lane   search.Search // of the first core

	untried []heuristics.Heuristic
}

func newRun(ctx context.Context, in *instances.Instance, opts solver.Options) (*run, context.Context) {
	best, ctx := record.New(ctx, in, opts.Observer())
	r := &run{in: in, opts: opts, best: best}
	for _, h := range heuristics.Lineup(in.Problem) {
		r.untried = append(r.untried, h)
	}
	return r, ctx
}

// nominalTime stands in for the time limit of a run that has none, in all but
// the MILP. Nothing else would end by itself.
const nominalTime = time.Minute

func (r *run) horizon(ctx context.Context) (context.Context, context.CancelFunc) {
	if _, limited := ctx.Deadline(); limited {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, nominalTime)
}

// prepare finds a first plan and the bounds that come cheaply, and reports
// whether there is more to do.
func (r *run) prepare(ctx context.Context) bool {
	r.start(ctx)
	table, err := prices.NewTable(r.in)
	if err != nil {
		r.best.Explain("there is no optimum, because " + err.Error())
		r.otherHeuristics(ctx)
		return false
	}
	if ctx.Err() != nil {
		return false
	}
	catalogue, err := routes.NewCatalogue(ctx, r.in)
	if err != nil {
		r.best.Fail(err)
		return false
	}
	r.ascent = prices.New(ctx, catalogue, table)
	r.shared = &search.Shared{Catalogue: catalogue, Record: r.best}
	r.shared.Prices.Store(r.ascent.Table())
	r.findClique(ctx)
	if r.in.Objective.Maximised() { // here the first prices can take seconds
		r.otherHeuristics(ctx)
	}
	r.ascend(ctx, firstSteps)
	return ctx.Err() == nil
}

// startingGrace is how long the first plan may take past the end of the context.
const startingGrace = 400 * time.Millisecond

// start makes sure of a plan and a bound, even under the shortest time limit.
func (r *run) start(ctx context.Context) {
	patient, cancel := grace.Extend(ctx, startingGrace)
	defer cancel()
	total := 0.0
	for d := range r.in.Demands {
		total += r.in.Worth(d)
	}
	if r.in.Objective.Maximised() {
		r.best.Offer(nil, "blocking every demand")
		r.best.Prove(bounds.Bound{Value: total, Source: "no plan serves more than every demand"})
	} else if cause := bounds.Obstacle(patient, r.in); cause != "" {
		r.best.Refute(cause)
		return
	}
	r.nextHeuristic(patient)
	r.best.Certify(patient, &instances.Certificate{})
}

// otherHeuristics makes sure that the run is no worse than any published heuristic.
func (r *run) otherHeuristics(ctx context.Context) {
	for len(r.untried) > 0 {
		r.nextHeuristic(ctx)
	}
}

func (r *run) nextHeuristic(ctx context.Context) {
	h := r.untried[0]
	r.untried = r.untried[1:]
	s, err := h.Run(ctx, r.in, r.opts.Seed)
	if r.best.Fail(err); err == nil && s.Status.HasPlan() {
		r.best.Offer(s.Allocations, h.Name)
	}
}

// pack builds a plan out of blocks, for the search to improve.
func (r *run) pack(ctx context.Context) {
	plan, err := packing.Dive(ctx, r.shared.Catalogue, r.ascent.Table(), rand.New(rand.NewPCG(r.opts.Seed, 0)))
	r.best.Survive(err)
	if len(plan) > 0 {
		r.best.Offer(plan, "packing")
	}
}

// searchFor searches for the given time, or a share of what is left if that is less.
func (r *run) searchFor(ctx context.Context, most time.Duration, share float64) {
	within(ctx, share, func(ctx context.Context) {
		ctx, cancel := context.WithTimeout(ctx, most)
		defer cancel()
		r.search(ctx)
	})
}

func (r *run) search(ctx context.Context) {
	if ctx.Err() != nil {
		return
	}
	if r.lane == nil {
		r.lane = search.New(r.best.Context(), r.shared, r.opts.Seed, 0)
	}
	r.lane.Run(ctx, math.MaxInt)
}

// improves reports whether a value, once rounded, would be a better bound.
func (r *run) improves(value float64) bool {
	bound, known := r.best.Bound()
	return !known || r.in.Scale().Beats(bound, r.in.Scale().Round(value))
}
