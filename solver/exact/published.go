package exact

import (
	"context"
	"slices"

	"github.com/eonopt/eonopt/heuristics"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// published makes sure that the run is no worse than any published heuristic
// that finishes in half the time.
var published = technique{
	name: "published heuristics", share: 0.5, work: (*run).runHeuristics,
	applies: func(r *run) bool { return len(r.untried) > 0 },
}

type namedHeuristic struct {
	name string
	heuristics.Heuristic
}

// quickest is the heuristic that gives a first plan soonest, on any number of demands.
const quickest = "ksp-ff"

// lineup returns the heuristics of a problem, the quickest first.
func lineup(problem instances.Problem) (all []namedHeuristic) {
	for name, h := range heuristics.Lineup(problem) {
		if name == quickest {
			all = slices.Insert(all, 0, namedHeuristic{name, h})
		} else {
			all = append(all, namedHeuristic{name, h})
		}
	}
	return all
}

func (r *run) runHeuristics(ctx context.Context, _ *record.Record) {
	for len(r.untried) > 0 && ctx.Err() == nil {
		r.nextHeuristic(ctx)
	}
}

func (r *run) nextHeuristic(ctx context.Context) {
	h := r.untried[0]
	r.untried = r.untried[1:]
	s, err := h.Run(ctx, r.in, r.opts.Seed)
	r.best.Fail(err)
	if err == nil && s.Status.HasPlan() {
		r.best.As(h.name, nil).Offer(s.Allocations)
	}
}
