// Package precision decides how far a floating-point solver's word on a model
// can be taken, and scales the objective to where the solver sees best.
package precision

import (
	"fmt"
	"math"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/model/milp"
)

const (
	// mostCost is the largest coefficient of a scaled objective.
	mostCost = 1 << 24
	// leastSeen is the least coefficient that a solver surely tells from zero.
	leastSeen = 1e-4
	// mostDrift is the share of a slot by which a tolerance times a big M may move it.
	mostDrift = 0.1
	// The integrality tolerances given to HiGHS. Tighter ones make it call
	// feasible models infeasible.
	usualTolerance, tightTolerance = 1e-6, 1e-7
)

// A Guard stands between a model of an instance and a solver.
type Guard struct {
	// Model and Matrix are what the solver gets: the objective is scaled.
	Model  *milp.Model
	Matrix *milp.Matrix

	factor float64
	scale  instances.Scale // of the scaled objective
	unseen float64         // the most that coefficients below leastSeen add up to
	bigM   float64         // the largest coefficient of an integer variable in a row
}

// New returns the guard of a finished model.
func New(in *instances.Instance, m *milp.Model) *Guard {
	g := &Guard{Matrix: m.Matrix()}
	x, scale, dearest := g.Matrix, in.Scale(), 0.0
	for _, cost := range x.Cost {
		dearest = max(dearest, math.Abs(cost))
	}
	// A power of two scales without rounding.
	exponent := max(0, math.Ceil(-math.Log2(scale.Grain())))
	g.factor = math.Exp2(min(exponent, math.Floor(math.Log2(mostCost/dearest)), 1000))
	g.Model, g.scale = m.Scaled(g.factor), scale.Times(g.factor)
	for v := range x.Cost {
		x.Cost[v] *= g.factor
		if cost := math.Abs(x.Cost[v]); cost < leastSeen {
			g.unseen += cost * (x.Upper[v] - x.Lower[v])
		}
	}
	for i, v := range x.Column {
		if x.Integer[v] {
			g.bigM = max(g.bigM, math.Abs(x.Value[i]))
		}
	}
	return g
}

// Tolerance returns the integrality tolerance that HiGHS should use.
func (g *Guard) Tolerance() float64 {
	if usualTolerance*g.bigM > mostDrift {
		return tightTolerance
	}
	return usualTolerance
}

// Doubt returns why the bounds of a solver with the given integrality tolerance
// prove nothing here, or "" if they can be believed.
func (g *Guard) Doubt(solver string, tolerance float64) string {
	if tolerance*g.bigM <= mostDrift {
		return ""
	}
	return fmt.Sprintf("the bounds of %s are not used, because its integrality tolerance, %g, times the model's big M, %s, could move a slot",
		solver, tolerance, text.Number(g.bigM))
}

// Value returns a value of the scaled objective in the instance's own terms.
func (g *Guard) Value(scaled float64) float64 { return scaled / g.factor }

// Bound returns a bound of the solver in the instance's own terms, loosened by
// what the solver may have missed.
func (g *Guard) Bound(scaled float64) float64 {
	if g.Matrix.Maximize {
		return g.Value(g.scale.Loosen(scaled) + g.unseen)
	}
	return g.Value(g.scale.Loosen(scaled) - g.unseen)
}

// Rounded returns a solver's values with the integers made whole.
func (g *Guard) Rounded(values []float64) []float64 {
	rounded := slices.Clone(values)
	for v, integer := range g.Matrix.Integer {
		if integer {
			rounded[v] = math.Round(values[v])
		}
	}
	return rounded
}
