package record

import (
	"context"

	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/external"
	"github.com/eonopt/eonopt/solver/highs"
)

// An Engine is a MILP solver with its settings.
type Engine struct {
	Solver  string // "" is HiGHS
	Threads int
	Seed    uint64
}

// SolveModel solves a model of the instance and records its plans and bounds.
// HiGHS starts from the best plan, if there is one, and reports as it goes.
func (r *Record) SolveModel(ctx context.Context, m *model.Model, e Engine) error {
	if e.Solver != "" && e.Solver != "highs" {
		s, err := external.Find(ctx, e.Solver)
		if err != nil {
			return err
		}
		result, err := s.Solve(ctx, m.Model, e.Threads)
		if err == nil && result.Status == highs.Stopped && r.parent.Err() == nil {
			r.Explain(s.Title() + " stopped at the time limit")
		}
		r.take(m, s.Title(), result)
		return err
	}
	opts := highs.Options{Threads: e.Threads, Seed: e.Seed, Progress: func(news highs.Result) { r.take(m, "HiGHS", news) }}
	if plan, _, ok := r.Best(); ok {
		opts.Start, _ = m.Encode(plan) // without a start the solve is only slower
	}
	result, err := highs.Solve(ctx, m.Matrix(), opts)
	if result.Status != highs.Stopped {
		r.take(m, "HiGHS", result)
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.nodes = &result.Nodes
	return err
}

func (r *Record) take(m *model.Model, solver string, result highs.Result) {
	if result.Status == highs.Infeasible {
		r.Refute(solver + " proved that formulation " + m.Formulation + " has no solution")
		return
	}
	if result.Values != nil {
		r.Offer(m.Decode(result.Values), solver)
	}
	if result.Status == highs.Optimal {
		r.Explain(solver + " finished, but its tolerance is too coarse to prove this optimum")
	}
	r.Prove(bounds.Bound{Value: r.scale.Loosen(result.Bound), Source: "branch and bound by " + solver + " on formulation " + m.Formulation})
}

// Nodes returns the size of the branch-and-bound tree, if HiGHS has run.
func (r *Record) Nodes() (nodes int64, counted bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.nodes == nil {
		return 0, false
	}
	return *r.nodes, true
}
