package solver

import (
	"context"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// MILP hands one formulation to the solver with no other help: no start, and no
// bound but the solver's. Every plan is judged, and its objective is the judge's.
func MILP(ctx context.Context, in *instances.Instance, opts Options) (*instances.Solution, error) {
	best, ctx := record.New(ctx, in, opts.Observer())
	defer best.Stop()
	m, err := model.Build(ctx, in, model.Options{Formulation: opts.Formulation})
	if err == nil {
		err = best.SolveModel(ctx, m, record.Engine{Solver: opts.Solver, Threads: opts.Cores(), Seed: opts.Seed})
	}
	best.Fail(err)
	s, err := best.Solution()
	if nodes, counted := best.Nodes(); err == nil && counted {
		s.Metrics = map[string]float64{"nodes": float64(nodes)}
	}
	if err == nil && s.Status == instances.Infeasible {
		if cause := bounds.Obstacle(context.WithoutCancel(ctx), in); cause != "" {
			s.Note = cause
		}
	}
	return s, err
}

// Observer returns a function that passes a value and a bound on to Progress,
// with the time since it was made.
func (o Options) Observer() func(objective, bound *float64) {
	began := time.Now()
	return func(objective, bound *float64) {
		if o.Progress != nil {
			o.Progress(Progress{time.Since(began), objective, bound})
		}
	}
}
