package exact

import (
	"context"
	"math"
	"math/rand/v2"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/grace"
	"github.com/eonopt/eonopt/solver"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/internal/clique"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
	"github.com/eonopt/eonopt/solver/internal/problems"
	"github.com/eonopt/eonopt/solver/internal/record"
	"github.com/eonopt/eonopt/solver/internal/search"
)

// A run is what the techniques and the search share.
type run struct {
	in     *instances.Instance
	opts   solver.Options
	best   *record.Record
	shared *search.Shared
	ascent *prices.Ascent
	graph  *clique.Graph // nil if there is no heavier clique to be found
	lane   search.Search // of the first core

	untried []namedHeuristic
}

func newRun(ctx context.Context, in *instances.Instance, opts solver.Options) (*run, context.Context) {
	best, ctx := record.New(ctx, in, opts.TechniqueObserver())
	return &run{in: in, opts: opts, best: best, untried: lineup(in.Problem)}, ctx
}

// newChance returns a source of chance for one technique, so that none depends
// on how much another has drawn.
func (r *run) newChance() *rand.Rand { return rand.New(rand.NewPCG(r.opts.Seed, 0)) }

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
	if !r.survey(ctx) {
		return false
	}
	r.findClique(ctx)
	if r.in.Objective.Maximised() { // here the first prices can take seconds
		r.giveTurn(ctx, published)
	}
	r.ascend(ctx, r.best.As(lagrangian.name, nil), firstSteps)
	return ctx.Err() == nil
}

// startingGrace is how long the first plan may take past the end of the context.
const startingGrace = 400 * time.Millisecond

// start makes sure of a plan and a bound, even under the shortest time limit.
func (r *run) start(ctx context.Context) {
	patient, cancel := grace.Extend(ctx, startingGrace)
	defer cancel()
	best := r.best.As("each demand alone", nil)
	if r.in.Objective.Maximised() {
		total := 0.0
		for d := range r.in.Demands {
			total += r.in.Worth(d)
		}
		r.best.As("blocking every demand", nil).Offer(nil)
		best.Prove(bounds.Bound{Value: total, Source: "no plan serves more than every demand"})
	} else if cause := bounds.Obstacle(patient, r.in); cause != "" {
		best.Refute(cause)
		return
	}
	r.nextHeuristic(patient)
	best.Certify(patient, &instances.Certificate{})
}

// survey lists the options and sets up the prices, and reports whether it could.
func (r *run) survey(ctx context.Context) bool {
	kind := problems.Of(r.in)
	table, err := kind.NewTable(r.in)
	if err != nil {
		r.best.Explain("there is no optimum, because " + err.Error())
		r.runHeuristics(ctx, r.best)
		return false
	}
	catalogue, err := options.NewCatalogue(ctx, r.in)
	if err != nil {
		r.best.Fail(err)
		return false
	}
	r.ascent = prices.New(ctx, r.in, table, kind.NewPricer(ctx, catalogue, table))
	r.shared = &search.Shared{Catalogue: catalogue, NewPlacer: kind.NewPlacer, Record: r.best.As("local search", nil)}
	r.shared.Prices.Store(r.ascent.Table())
	return true
}

// searchFor searches for the given time, or a share of what is left if that is less.
func (r *run) searchFor(ctx context.Context, most time.Duration, share float64) {
	ctx, cancel := context.WithTimeout(ctx, min(most, shareOf(ctx, share)))
	defer cancel()
	r.search(ctx)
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

// openRange returns the least and the most spectrum that a better plan can have.
func (r *run) openRange() (least, most int) {
	bound, _ := r.best.Bound()
	if _, objective, found := r.best.Best(); found {
		return int(bound), int(objective) - r.in.Unit()
	}
	return int(bound), r.shared.Band
}

// exclude records a proof that no plan has less spectrum than the given slots.
func (r *run) exclude(best *record.Record, needs int, why string) {
	if needs > r.shared.Band {
		best.Refute("the demands need more than the band: " + why)
	} else {
		best.Prove(bounds.Bound{Value: float64(needs), Source: why})
	}
}
