package solver

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/grace"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/model/mathprog"
	"github.com/eonopt/eonopt/solver/highs"
)

// An Own is the outcome of a model that a user wrote. It has no bound: the model
// may allow too much, or too little.
type Own struct {
	Status highs.Status // of the model, and not of the instance; Infeasible also stands for unbounded
	Value  *float64     // of its best solution, if it has one
	Nodes  int64

	// Plan and Verdict are set if there is a solution, unless it is that of the relaxation.
	Plan    []instances.Allocation
	Verdict *verify.Verdict
}

// SolveOwn solves a user's model with HiGHS, and has its plan judged. With
// fractional set, it solves the linear relaxation.
func SolveOwn(ctx context.Context, in *instances.Instance, p *mathprog.Program, fractional bool, opts Options) (Own, error) {
	x := p.Matrix()
	if fractional {
		clear(x.Integer)
	}
	result, err := highs.Solve(ctx, x, highs.Options{Threads: opts.Threads, Seed: opts.Seed})
	if errors.Is(err, highs.ErrUnbounded) { // HiGHS does not always tell the two apart
		return Own{Status: highs.Infeasible}, nil
	}
	own := Own{Status: result.Status, Nodes: result.Nodes}
	if err != nil || result.Values == nil {
		return own, err
	}
	own.Value = new(0.0)
	for v, cost := range x.Cost {
		if x.Integer[v] {
			result.Values[v] = math.Round(result.Values[v])
		}
		*own.Value += cost * result.Values[v]
	}
	if fractional {
		return own, nil
	}
	if own.Plan, err = p.Decode(ctx, in, result.Values); err != nil {
		return own, err
	}
	judging, cancel := grace.Extend(ctx, grace.Judging)
	defer cancel()
	verdict, err := verify.Judge(judging, in, instances.Plan(own.Plan))
	if err != nil {
		return own, err
	}
	own.Verdict = &verdict
	return own, nil
}

// Note says in a sentence what a model, which the title names, came to.
func (o Own) Note(title string) string {
	switch {
	case o.Status == highs.Infeasible:
		return title + " is infeasible or unbounded, which proves nothing about the instance"
	case o.Value == nil:
		return title + " was stopped before it had a solution"
	case o.Status == highs.Stopped:
		return fmt.Sprintf("%s was stopped at the value %s", title, text.Value(o.Value))
	}
	return fmt.Sprintf("%s gives %s, which is not taken as a bound on the instance", title, text.Value(o.Value))
}

// Solution returns the outcome as that of a method. It is feasible if the judge
// accepts the plan, and never optimal or infeasible.
func (o Own) Solution(title string) *instances.Solution {
	s := &instances.Solution{Status: instances.Unknown, Note: o.Note(title), Allocations: o.Plan, Metrics: map[string]float64{"nodes": float64(o.Nodes)}}
	if o.Value != nil {
		s.Metrics["model_value"] = *o.Value
	}
	switch {
	case o.Verdict == nil:
	case o.Verdict.Valid():
		s.Status, s.Objective = instances.Feasible, &o.Verdict.Objective
	default:
		s.Note += "; " + o.Verdict.Err().Error()
	}
	return s
}

// ownMILP is MILP for a file.
func ownMILP(ctx context.Context, in *instances.Instance, opts Options) (*instances.Solution, error) {
	p, err := mathprog.Translate(ctx, opts.Formulation)
	if err != nil {
		return nil, err
	}
	own, err := SolveOwn(ctx, in, p, false, opts)
	if err != nil {
		return nil, err
	}
	if own.Verdict != nil && !own.Verdict.Valid() {
		return nil, fmt.Errorf("%s gave an %w", opts.Formulation, own.Verdict.Err())
	}
	return own.Solution(opts.Formulation), nil
}
