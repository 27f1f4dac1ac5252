package solver

import (
	"cmp"
	"context"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/model/mathprog"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// MILP hands one formulation to the solver with no other help: no start, and no
// bound but the solver's. Every plan is judged, and its objective is the judge's.
//
// The formulation may be the path of a MathProg file, as for SolveOwn.
func MILP(ctx context.Context, in *instances.Instance, opts Options) (*instances.Solution, error) {
	if mathprog.IsFile(opts.Formulation) {
		return ownMILP(ctx, in, opts)
	}
	ctx = routing.WithMemo(ctx)
	best, solving := record.New(ctx, in, opts.TechniqueObserver())
	best = best.As("MILP", nil)
	defer best.Stop()
	m, err := model.Build(solving, in, model.Options{Formulation: opts.Formulation})
	if err == nil {
		err = best.SolveModel(solving, m, record.Engine{Solver: opts.Solver, Threads: opts.Cores(), Seed: opts.Seed})
	}
	if _, _, found := best.Best(); found {
		best.Survive(err)
	} else {
		best.Fail(err)
	}
	s, err := best.Solution()
	if err != nil {
		return nil, err
	}
	if nodes, counted := best.Nodes(); counted {
		s.Metrics = map[string]float64{"nodes": float64(nodes)}
	}
	if s.Status == instances.Infeasible {
		s.Note = cmp.Or(bounds.Obstacle(ctx, in), s.Note)
	}
	return s, nil
}

// Observer returns a function that passes a value and a bound on to Progress,
// with the time since it was made.
func (o Options) Observer() func(objective, bound *float64) {
	observe := o.TechniqueObserver()
	return func(objective, bound *float64) { observe("", objective, bound) }
}

// TechniqueObserver is Observer for a method that has several parts.
func (o Options) TechniqueObserver() func(technique string, objective, bound *float64) {
	began := time.Now()
	return func(technique string, objective, bound *float64) {
		if o.Progress != nil {
			o.Progress(Progress{time.Since(began), objective, bound, technique})
		}
	}
}
