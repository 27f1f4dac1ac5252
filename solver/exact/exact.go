// Package exact proves optima by any sound means: cheap bounds, a local search
// on every core, and a warm-started MILP for the gap that is left.
// docs/exact.md describes the steps.
package exact

import (
	"context"
	"math"
	"sync"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver"
	"github.com/eonopt/eonopt/solver/internal/search"
)

// Solve stops the moment a plan meets a bound. If the context ends first, it
// returns the best plan and the best bound so far.
func Solve(ctx context.Context, in *instances.Instance, opts solver.Options) (*instances.Solution, error) {
	r, ctx := newRun(ctx, in, opts)
	defer r.best.Stop()
	if !r.prepare(ctx) {
		return r.best.Solution()
	}
	searching, cancel := r.horizon(ctx)
	var lanes sync.WaitGroup
	for lane := 1; lane < opts.Cores(); lane++ {
		lanes.Go(func() { search.New(ctx, r.shared, opts.Seed, lane).Run(searching, math.MaxInt) })
	}
	r.prove(ctx, searching)
	cancel()
	lanes.Wait()
	return r.best.Solution()
}

// prove is the work of the first core. Each step may take a share of the time
// that is left, and what they leave goes to the search.
func (r *run) prove(ctx, searching context.Context) {
	for _, step := range []struct {
		share float64
		run   func(context.Context)
	}{
		{1, r.otherHeuristics}, {0.1, r.growClique}, {0.3, r.improvePrices}, {0.3, r.refinePrices}, {0.15, r.relax},
		{0.35, r.pack}, {0.8, r.boundByPacking},
	} {
		began := time.Now()
		within(searching, step.share, step.run)
		if r.opts.Cores() == 1 { // the search gets as long as the step took
			r.searchFor(searching, time.Since(began)+time.Millisecond, 0.5)
		}
	}
	r.closeGap(ctx, searching)
	r.search(searching)
}

// within runs a step for at most a share of the time to the context's deadline.
func within(ctx context.Context, share float64, step func(context.Context)) {
	deadline, _ := ctx.Deadline()
	ctx, cancel := context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
	defer cancel()
	if ctx.Err() == nil {
		step(ctx)
	}
}

// Search runs the local search alone, on every core and with no solver, and
// stops early only if a cheap bound proves its plan optimal. Each core makes at
// most the given number of iterations, if that is above zero. With such a limit
// and one thread, the same seed gives the same plan.
func Search(ctx context.Context, in *instances.Instance, opts solver.Options, iterations int) (*instances.Solution, error) {
	r, ctx := newRun(ctx, in, opts)
	defer r.best.Stop()
	if !r.prepare(ctx) {
		return r.best.Solution()
	}
	searching, cancel := r.horizon(ctx)
	defer cancel()
	if r.otherHeuristics(ctx); iterations > 0 {
		searching = untimed{ctx}
		r.ascend(ctx, 4*firstSteps)
	} else {
		iterations = math.MaxInt
		within(searching, 0.1, r.improvePrices)
	}
	var lanes sync.WaitGroup
	for lane := range opts.Cores() {
		lanes.Go(func() { search.New(ctx, r.shared, opts.Seed, lane).Run(searching, iterations) })
	}
	lanes.Wait()
	return r.best.Solution()
}

// untimed hides a context's deadline, so that the search does not plan by it.
type untimed struct{ context.Context }

func (untimed) Deadline() (time.Time, bool) { return time.Time{}, false }
