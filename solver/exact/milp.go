package exact

import (
	"context"
	"errors"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver/internal/cores"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// Sizes of a model, in variables and coefficients.
const (
	smallModel  = 150_000   // a slot-indexed model up to this size beats an ordered one
	usefulModel = 3_000_000 // HiGHS would not get past the root of a larger one in minutes
)

// closeGap hands what is left to the solver, starting from the best plan. The larger
// the model, the longer the search goes on first.
func (r *run) closeGap(ctx, searching context.Context) {
	r.searchFor(searching, squared(len(r.in.Demands), 20*time.Microsecond), 0.3)
	m, err := r.build(ctx)
	if errors.Is(err, milp.ErrTooLarge) {
		r.best.Explain("the MILP was not tried, because in " + err.Error())
		return
	}
	if err != nil {
		r.best.Fail(err)
		return
	}
	r.searchFor(searching, squared(m.Size().Integers, 10*time.Nanosecond), 0.7)
	r.best.Survive(r.best.As("MILP", nil).SolveModel(ctx, m, record.Engine{Solver: r.opts.Solver, Threads: 1, Seed: r.opts.Seed}))
}

func squared(size int, unit time.Duration) time.Duration {
	return time.Duration(min(float64(size)*float64(size)*float64(unit), float64(time.Hour)))
}

func (r *run) build(ctx context.Context) (*model.Model, error) {
	in, opts := r.narrowed(), model.Options{Formulation: r.opts.Formulation}
	if _, limited := ctx.Deadline(); limited {
		opts.MaxSize = usefulModel
	}
	if opts.Formulation == "" && !in.Objective.Maximised() {
		if r.shared.Listed() {
			if m, err := model.Build(ctx, in, model.Options{Formulation: "slots", MaxSize: smallModel}); !errors.Is(err, milp.ErrTooLarge) {
				return m, err
			}
		}
		opts.Formulation = "load"
	}
	return model.Build(ctx, in, opts)
}

// narrowed returns the instance with the band cut to the best plan's spectrum.
func (r *run) narrowed() *instances.Instance {
	_, best, found := r.best.Best()
	if !found || r.in.Objective != instances.MinSpectrum {
		return r.in
	}
	return cores.Within(r.in, int(best))
}
