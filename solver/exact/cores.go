package exact

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver/internal/cores"
	"github.com/eonopt/eonopt/solver/internal/record"
	"github.com/eonopt/eonopt/solver/internal/search"
)

// smallCores looks for a few demands that do not fit into a band by themselves.
// Local search proposes them, and clause learning decides.
var smallCores = technique{
	name: "cores", share: 0.8, work: (*run).settleCores,
	applies: func(r *run) bool {
		return r.in.Objective == instances.MinSpectrum && len(r.in.Demands) <= mostForCores
	},
}

// mostForCores is the most demands among which a small core is likely to matter.
const mostForCores = 300

// firstPatience is the share of the turn that CP-SAT gets for one core at first.
const firstPatience = 0.15

// settleCores first asks about the band just below the best plan, which would
// prove it optimal. While that is too hard it bisects towards the bound, and
// then it starts again with more patience.
func (r *run) settleCores(ctx context.Context, best *record.Record) {
	g := coreGrowth{run: r, record: best, packer: search.NewPacker(r.shared, r.newChance())}
	unit, tooHard := r.in.Unit(), math.MaxInt
	for patience := shareOf(ctx, firstPatience); ctx.Err() == nil; {
		least, band := r.openRange()
		if tooHard <= band {
			band = (least + tooHard - unit) / 2 / unit * unit
		}
		if band < least {
			patience, tooHard = 3*patience, math.MaxInt
			continue
		}
		decided, err := g.decide(ctx, band, patience)
		if err != nil {
			if !errors.Is(err, milp.ErrTooLarge) {
				best.Survive(err)
			}
			return
		}
		if !decided {
			tooHard = band
		}
	}
}

type coreGrowth struct {
	*run
	record *record.Record
	packer *search.Packer
}

// A core grows by a share of its size, and at least by a few demands.
const growth, leastGrowth = 0.15, 3

// decide grows a core until it does not fit into the band, or until its plan
// can be completed. It reports whether it came to either.
func (g coreGrowth) decide(ctx context.Context, band int, patience time.Duration) (bool, error) {
	var core []int
	var partial []instances.Allocation
	for all := g.in.Sorted(cmp.Compare); ; {
		plan, hardest := g.packer.Pack(ctx, all, partial, band)
		if _, most := g.openRange(); plan != nil || most < band {
			g.offer(plan)
			return true, nil
		}
		if err := ctx.Err(); err != nil {
			return false, err
		}
		size := len(core) + max(leastGrowth, int(growth*float64(len(core))))
		for _, d := range hardest {
			if len(core) < size && !slices.Contains(core, d) {
				core = append(core, d)
			}
		}
		partial, _ = g.packer.Pack(ctx, core, partial, band)
		if partial != nil {
			continue
		}
		limited, cancel := context.WithTimeout(ctx, patience)
		outcome, err := cores.Fit(limited, g.in, core, band, g.opts.Seed)
		cancel()
		if outcome.Needs > 0 {
			g.exclude(g.record, outcome.Needs, "a core of "+text.Count(len(core), "demand")+" needs that much by itself, as CP-SAT proved")
			return true, nil
		}
		if outcome.Plan == nil {
			return false, err
		}
		partial = outcome.Plan
	}
}

func (g coreGrowth) offer(plan []instances.Allocation) {
	if plan != nil {
		g.record.Offer(plan)
	}
}
