package exact

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/capacity"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/highs"
	"github.com/eonopt/eonopt/solver/internal/clique"
	"github.com/eonopt/eonopt/solver/internal/packing"
	"github.com/eonopt/eonopt/solver/internal/precision"
)

// findClique is a short look, which is enough where the conflicts are sparse.
func (r *run) findClique(ctx context.Context) {
	if r.in.Objective != instances.MinSpectrum || r.in.Routing == instances.Free {
		return
	}
	g := clique.NewGraph(ctx, r.shared.Catalogue)
	if !g.Branch(ctx, 2000) {
		r.graph = g
	}
	r.best.Certify(ctx, g.Certificate())
}

func (r *run) growClique(ctx context.Context) {
	if r.graph == nil {
		return
	}
	chance := rand.New(rand.NewPCG(r.opts.Seed, 0))
	for _, effort := range []int{2000, 100_000} {
		r.graph.Explore(ctx, effort, chance)
		heaviest := r.graph.Branch(ctx, 10_000)
		if r.best.Certify(ctx, r.graph.Certificate()); heaviest {
			return
		}
	}
}

// pricesMatter reports whether link prices could say more than a clique.
func (r *run) pricesMatter() bool {
	return r.in.Objective != instances.MinSpectrum || r.in.Routing != instances.Fixed || len(r.in.Occupied) > 0
}

// firstSteps is how far the prices are improved before the search starts.
const firstSteps = 40

func (r *run) ascend(ctx context.Context, steps int) {
	if !r.pricesMatter() {
		return
	}
	_, target, found := r.best.Best()
	if !found {
		target = math.NaN()
	}
	r.ascent.Step(ctx, steps, target)
	r.publishPrices(ctx)
}

// publishPrices hands the prices to the search, and has them judged.
func (r *run) publishPrices(ctx context.Context) {
	r.shared.Prices.Store(r.ascent.Table())
	if r.in.Objective == instances.MinSpectrum { // a plain cut is often as good, and easier to read
		for _, share := range []float64{1, 0.5, 0.1} {
			r.best.Certify(ctx, r.ascent.Table().Cut(share).Certificate(&r.in.Network))
		}
	}
	if r.improves(r.ascent.Estimate()) {
		r.best.Certify(r.best.Context(), r.ascent.Table().Certificate(&r.in.Network))
	}
}

// improvePrices ascends in ever longer rounds, for as long as it seems to pay.
func (r *run) improvePrices(ctx context.Context) {
	for steps, idle := 2*firstSteps, 0; r.pricesMatter() && idle < 2 && !r.ascent.Settled() && ctx.Err() == nil; steps += steps / 2 {
		before := r.ascent.Estimate()
		r.ascend(ctx, steps)
		_, best, _ := r.best.Best()
		gain := r.ascent.Estimate() - before
		if idle++; r.improves(r.ascent.Estimate()+10*gain) && math.Abs(gain) > 0.002*math.Abs(best-before) {
			idle = 0
		}
	}
}

// refinePrices settles whether the flow relaxation has one more unit to give.
func (r *run) refinePrices(ctx context.Context) {
	if !r.pricesMatter() || r.in.Objective != instances.MinSpectrum {
		return
	}
	scale := r.in.Scale()
	r.best.Survive(r.ascent.Refine(ctx, func(limit float64) bool {
		return !r.improves(limit) || scale.Round(limit) == scale.Round(r.ascent.Estimate())
	}))
	r.publishPrices(ctx)
}

// relax bounds the objective by routing the demands without giving them channels.
func (r *run) relax(ctx context.Context) {
	const largest = 300_000
	if !r.pricesMatter() {
		return
	}
	m := milp.New(ctx, "capacity")
	m.MaxSize = largest
	if err := capacity.Build(m, r.in); err != nil {
		if !errors.Is(err, capacity.ErrUnsuited) && !errors.Is(err, milp.ErrTooLarge) {
			r.best.Fail(err)
		}
		return
	}
	guard := precision.New(r.in, m)
	if guard.Doubt("HiGHS", guard.Tolerance()) != "" {
		return
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	note := func(news highs.Result) {
		r.best.Prove(bounds.Bound{Value: guard.Bound(news.Bound), Source: "branch and bound by HiGHS on the routes that fit the fibres' capacities"})
		if news.Values != nil && !r.improves(guard.Value(news.Objective)) {
			stop()
		}
	}
	result, err := highs.Solve(ctx, guard.Matrix, highs.Options{Threads: 1, Seed: r.opts.Seed, Tolerance: guard.Tolerance(), Progress: note})
	r.best.Survive(err)
	if result.Status == highs.Infeasible {
		r.best.Refute("no routes fit the fibres' capacities, as HiGHS proved")
	} else if result.Status == highs.Optimal {
		note(result)
	}
}

// boundByPacking bounds the demands accepted by what one slot can hold.
func (r *run) boundByPacking(ctx context.Context) {
	plan, _, _ := r.best.Best()
	report := func(bound float64) {
		r.best.Prove(bounds.Bound{Value: bound, Source: "a slot holds only routes with no fibre in common (the fractional packing bound)"})
	}
	r.best.Survive(packing.Bound(ctx, r.shared.Catalogue, r.ascent.Table(), plan, report, r.improves))
}
