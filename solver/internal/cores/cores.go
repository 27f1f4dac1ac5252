// Package cores settles the spectrum of a core: the few demands that matter,
// without the others. If a core does not fit into a band, neither do all the
// demands; if it does, its plan is a good start for a whole one.
package cores

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/cpsat"
	"github.com/eonopt/eonopt/model/intervals"
	"github.com/eonopt/eonopt/model/milp"
)

// An Outcome is what is known of a core in a band. It is empty if time ran out.
type Outcome struct {
	Plan  []instances.Allocation // for the core alone, if it fits
	Needs int                    // at least so many slots, if it does not
}

// largest is the most variables and coefficients in the model of a core.
const largest = 400_000

// Fit decides by clause learning whether some demands fit into a band. The error
// wraps milp.ErrTooLarge for a core that is too large to try.
func Fit(ctx context.Context, in *instances.Instance, core []int, band int, seed uint64) (Outcome, error) {
	if len(core) == 0 {
		return Outcome{}, errors.New("the core is empty")
	}
	core = slices.SortedStableFunc(slices.Values(core), func(a, b int) int { return in.Width(b) - in.Width(a) })
	part := *in
	part.Demands = nil
	for _, d := range core {
		part.Demands = append(part.Demands, in.Demands[d])
	}
	unit := part.Unit() // the least spectrum of the core is a multiple of it
	band -= band % unit
	if band == 0 {
		return Outcome{Needs: unit}, nil
	}
	m := milp.New(ctx, "core")
	m.MaxSize = largest
	p, err := intervals.Build(m, Within(&part, band))
	if ctx.Err() != nil {
		return Outcome{}, nil //nolint:nilerr // running out of time is an outcome
	}
	if err != nil {
		return Outcome{}, err
	}
	result, err := cpsat.Solve(ctx, translate(m.Matrix(), p), cpsat.Options{Seed: seed})
	switch {
	case result.Status == cpsat.Infeasible:
		return Outcome{Needs: band + unit}, nil
	case result.Status != cpsat.Solved:
		return Outcome{}, err
	}
	values := make([]float64, len(result.Values))
	for v, value := range result.Values {
		values[v] = float64(value)
	}
	o := Outcome{Plan: p.Decode(values)}
	for i, a := range o.Plan {
		o.Plan[i].Demand = core[a.Demand]
	}
	return o, nil
}

// Within returns a copy of the instance whose band is cut to the given slots.
func Within(in *instances.Instance, band int) *instances.Instance {
	cut := *in
	cut.Network.Slots, cut.Occupied = band, nil
	for _, b := range in.Occupied {
		b.Width = min(b.Width, band-b.First)
		if b.Width > 0 {
			cut.Occupied = append(cut.Occupied, b)
		}
	}
	return &cut
}

// translate keeps the positions of the variables.
func translate(x *milp.Matrix, p *intervals.Program) *cpsat.Model {
	m := &cpsat.Model{}
	for v := range x.Cost {
		m.NewVar(int64(x.Lower[v]), int64(x.Upper[v]))
	}
	for r, from := range x.RowStart {
		to := int32(len(x.Value))
		if r+1 < len(x.RowStart) {
			to = x.RowStart[r+1]
		}
		require(m, x.RowLower[r], x.Column[from:to], x.Value[from:to], x.RowUpper[r])
	}
	for _, onFibre := range p.Disjoint {
		var list []cpsat.Interval
		for _, i := range onFibre {
			present := cpsat.Always
			if v, varies := i.Present.(milp.Var); varies {
				present = cpsat.Var(v)
			}
			list = append(list, m.NewInterval(sum(i.First, 0), cpsat.Sum{Constant: int64(i.Width)}, sum(i.First, i.Width), present))
		}
		m.NoOverlap(list)
	}
	return m
}

// require adds a row. The only fractions are lengths in km, which are whole in metres.
func require(m *cpsat.Model, lower float64, columns []int32, coefs []float64, upper float64) {
	factor := 1.0
	for _, number := range append([]float64{lower, upper}, coefs...) {
		if number != math.Trunc(number) {
			factor = 1000
		}
	}
	whole := func(number float64) int64 {
		if math.IsInf(number, 0) {
			return int64(math.Copysign(1, number)) * cpsat.Unbounded
		}
		return int64(math.Round(factor * number))
	}
	var s cpsat.Sum
	for i, v := range columns {
		s.Vars, s.Coefs = append(s.Vars, cpsat.Var(v)), append(s.Coefs, whole(coefs[i]))
	}
	m.Require(whole(lower), s, whole(upper))
}

func sum(x milp.Linear, plus int) cpsat.Sum {
	e := milp.Sum(x)
	s := cpsat.Sum{Constant: int64(e.Constant) + int64(plus)}
	for _, t := range e.Terms {
		s.Vars, s.Coefs = append(s.Vars, cpsat.Var(t.Var)), append(s.Coefs, int64(t.Coef))
	}
	return s
}
