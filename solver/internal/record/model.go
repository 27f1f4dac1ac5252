package record

import (
	"context"

	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/external"
	"github.com/eonopt/eonopt/solver/highs"
	"github.com/eonopt/eonopt/solver/internal/precision"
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
	guard := precision.New(r.in, m.Model)
	if e.Solver != "" && e.Solver != "highs" {
		s, err := external.Find(ctx, e.Solver)
		if err != nil {
			return err
		}
		result, err := s.Solve(ctx, guard.Model, e.Threads)
		if err == nil && result.Status == highs.Stopped && r.parent.Err() == nil {
			r.Explain(s.Title() + " stopped at the time limit")
		}
		listener{r, m, guard, s.Title(), s.Tolerance()}.take(result)
		return err
	}
	l := listener{r, m, guard, "HiGHS", guard.Tolerance()}
	opts := highs.Options{Threads: e.Threads, Seed: e.Seed, Tolerance: l.tolerance, Progress: l.take}
	if plan, _, ok := r.Best(); ok {
		opts.Start, _ = m.Encode(plan) // without a start the solve is only slower
	}
	result, err := highs.Solve(ctx, guard.Matrix, opts)
	if result.Status != highs.Stopped {
		l.take(result)
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.nodes = &result.Nodes
	return err
}

// A listener passes on to a record what a solver says of a model, as far as it
// can be believed.
type listener struct {
	record    *Record
	model     *model.Model
	guard     *precision.Guard
	solver    string
	tolerance float64
}

func (l listener) take(result highs.Result) {
	if result.Values != nil {
		l.takePlan(l.guard.Rounded(result.Values))
	}
	if doubt := l.guard.Doubt(l.solver, l.tolerance); doubt != "" {
		l.record.Explain(doubt)
		return
	}
	if result.Status == highs.Infeasible {
		l.record.Refute(l.solver + " proved that formulation " + l.model.Formulation + " has no solution")
		return
	}
	if result.Status == highs.Optimal {
		l.record.Explain(l.solver + " finished, but its tolerance is too coarse to prove this optimum")
	}
	l.record.Prove(bounds.Bound{Value: l.guard.Bound(result.Bound), Source: "branch and bound by " + l.solver + " on formulation " + l.model.Formulation})
}

// takePlan drops an invalid plan that the solver's tolerance let through. One
// that does satisfy the model shows a fault in the model, and fails the run.
func (l listener) takePlan(values []float64) {
	err := l.record.consider(l.model.Decode(values), l.solver)
	if err != nil && l.model.Check(values) != nil {
		l.record.Explain("a plan of " + l.solver + " was dropped, because it is valid only within the solver's integrality tolerance")
		return
	}
	l.record.Fail(err)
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
