// Package counterexample looks for a small instance on which a method misses
// the optimum or gives an invalid plan.
package counterexample

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
)

// A Fault is how a method falls short.
type Fault string

// The faults.
const (
	Worse   Fault = "misses the optimum"
	NoPlan  Fault = "finds no plan"
	Invalid Fault = "gives an invalid plan"
)

// A Case is an instance on which a method falls short.
type Case struct {
	Instance *instances.Instance
	Fault    Fault
	Theirs   *instances.Solution // its note names the violation of an invalid plan
	Optimal  *instances.Solution
}

// A Hunt says what to look for.
type Hunt struct {
	Problem instances.Problem
	Routing instances.Routing // the problem's default if empty
	Kinds   []Kind            // of demand to draw; see DrawnKinds for the default
	Method  compare.Method
	Tries   int             // the most instances to draw
	Options compare.Options // for each run; the seed also draws the instances
}

// Find draws instances until the method falls short on one, and shrinks that as
// far as the fault stays. If the context ends, it returns what it has. The case
// is nil if there is none in the instances tried.
func (h Hunt) Find(ctx context.Context) (c *Case, tried int, err error) {
	if _, err := h.DrawnKinds(); err != nil {
		return nil, 0, err
	}
	chance := rand.New(rand.NewPCG(h.Options.Seed, 0))
	for c == nil && tried < h.Tries {
		in, err := h.draw(chance)
		if err == nil {
			c, err = h.try(ctx, in)
		}
		if ctx.Err() != nil || err != nil {
			return nil, tried, ignoring(ctx, err)
		}
		tried++
	}
	if c == nil {
		return nil, tried, nil
	}
	c, err = h.shrink(ctx, c)
	return c, tried, ignoring(ctx, err)
}

// ignoring drops an error that the end of the context has caused.
func ignoring(ctx context.Context, err error) error {
	if ctx.Err() == nil {
		return err
	}
	return nil
}

// try returns nil if the method does not fall short, or the optimum is not proven.
func (h Hunt) try(ctx context.Context, in *instances.Instance) (*Case, error) {
	exact, err := compare.ParseMethod("exact")
	if err != nil {
		return nil, err
	}
	c := &Case{Instance: in}
	if c.Optimal, err = compare.Run(ctx, in, exact, h.Options); err != nil || c.Optimal.Status != instances.Optimal {
		return nil, err
	}
	c.Theirs, err = compare.Run(ctx, in, h.Method, h.Options)
	switch invalid, refused := errors.AsType[*compare.InvalidError](err); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case refused:
		c.Fault, c.Theirs = Invalid, &instances.Solution{Method: h.Method.Name(), Status: instances.Unknown, Note: err.Error(), Allocations: invalid.Plan}
	case err != nil:
		return nil, fmt.Errorf("%s: %w", h.Method.Name(), err)
	case !c.Theirs.Status.HasPlan():
		c.Fault = NoPlan
	case in.Scale().Beats(*c.Optimal.Objective, *c.Theirs.Objective):
		c.Fault = Worse
	default:
		return nil, nil
	}
	return c, nil
}

func (h Hunt) shrink(ctx context.Context, c *Case) (*Case, error) {
	for shrunk := true; shrunk; {
		shrunk = false
		for in := range simpler(c.Instance) {
			if !h.keepsKinds(in) {
				continue
			}
			smaller, err := h.try(ctx, in)
			if err != nil {
				return c, err
			}
			if smaller != nil && smaller.Fault == c.Fault {
				c, shrunk = smaller, true
				break
			}
		}
	}
	return c, nil
}
