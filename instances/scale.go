package instances

import (
	"cmp"
	"math"

	"github.com/eonopt/eonopt/internal/arith"
)

// A Scale knows which values an instance's optimum can have, and so how to
// round a bound and when it meets a plan.
type Scale struct {
	objective Objective
	step      float64 // the optimum is a multiple of it; zero if there is none
	tolerance float64 // a tenth of the least that one decision adds to the objective
}

// The errors allowed for in a value that a solver computes. The absolute one is
// the feasibility tolerance of MILP solvers.
const absoluteNoise, relativeNoise = 1e-6, 1e-9

// Scale returns the scale of the instance's objective.
func (in *Instance) Scale() Scale {
	step, least := 1.0, 1.0
	switch in.Objective {
	case MinSpectrum, MinSlots:
		step = float64(in.Unit())
	case MinLength:
		step, least = grain(in.Network.Links, func(l Link) float64 { return l.KM })
	case MaxBandwidth:
		step, least = grain(in.Demands, func(d Demand) float64 { return d.Gbps })
	case MaxVolume:
		step, least = grain(in.Demands, func(d Demand) float64 { return d.Volume })
	case MaxTransferred:
		_, least = grain(in.Demands, func(d Demand) float64 { return in.Worth(0) / max(1, d.Volume) })
		step = 0
	default:
	}
	return Scale{in.Objective, step, least / 10}
}

// grain returns the greatest common divisor of the values, and the least that
// is positive. The divisor is zero unless floating point adds them exactly.
func grain[T any](items []T, value func(T) float64) (step, least float64) {
	factor, whole, sum := 0, true, 0.0
	least = maxAmount
	for _, item := range items {
		if v := value(item); v > 0 {
			factor = arith.GCD(factor, int(v))
			whole = whole && v == math.Trunc(v)
			least, sum = min(least, v), sum+v
		}
	}
	switch {
	case sum == 0:
		return 1, 1
	case !whole || sum >= 1<<53:
		return 0, least
	}
	return float64(factor), least
}

// Grain returns the step of the objective or, if it has none, the least that
// one decision adds to it.
func (s Scale) Grain() float64 { return cmp.Or(s.step, 10*s.tolerance) }

// Times returns the scale of the objective multiplied by a positive factor.
func (s Scale) Times(factor float64) Scale {
	return Scale{s.objective, factor * s.step, factor * s.tolerance}
}

// allowance returns how far a bound may lie from a value and still count as that value.
func (s Scale) allowance(bound float64) float64 {
	size := math.Abs(bound)
	if s.step > 0 {
		return min(s.step/2, 10*(absoluteNoise*s.step+relativeNoise*size))
	}
	return min(s.tolerance, absoluteNoise*min(1, 10*max(size, s.Grain()))+relativeNoise*size)
}

// Round tightens a bound to the next value that the optimum can have. A bound
// just past such a value goes back to it, since floating point may be to blame.
func (s Scale) Round(bound float64) float64 {
	if s.step == 0 || math.IsInf(bound, 0) {
		return bound
	}
	steps, slack := bound/s.step, s.allowance(bound)/s.step
	if s.objective.Maximised() {
		return s.step * math.Floor(steps+slack)
	}
	return s.step*math.Ceil(steps-slack) + 0
}

// Loosen makes a MILP solver's bound safe where the solver's error can be more
// than Round and Meets allow for. Any other bound stays as it is.
func (s Scale) Loosen(bound float64) float64 {
	if math.IsInf(bound, 0) {
		return bound
	}
	excess := max(0, absoluteNoise+relativeNoise*math.Abs(bound)-s.allowance(bound))
	if s.objective.Maximised() {
		return bound + excess
	}
	return bound - excess
}

// Meets reports whether a rounded bound proves a value optimal.
func (s Scale) Meets(objective, bound float64) bool {
	if s.step > 0 {
		return objective == bound
	}
	return math.Abs(objective-bound) <= s.allowance(bound)
}

// Beats reports whether a value is better than a rounded bound allows.
func (s Scale) Beats(objective, bound float64) bool {
	return s.objective.Better(objective, bound) && !s.Meets(objective, bound)
}

// Worth returns what serving demand d whole adds to an objective that is
// maximised, and otherwise zero.
func (in *Instance) Worth(d int) float64 {
	switch in.Objective {
	case MaxAccepted:
		return 1
	case MaxBandwidth:
		return in.Demands[d].Gbps
	case MaxVolume:
		return in.Demands[d].Volume
	case MaxTransferred:
		return 1 / float64(len(in.Demands))
	default:
		return 0
	}
}

// SlotCost returns what one slot of one fibre adds to the objective.
func (in *Instance) SlotCost() float64 {
	if in.Objective == MinSlots {
		return 1
	}
	return 0
}

// ArcCost returns what an arc adds to the objective hops or length, and otherwise zero.
func (in *Instance) ArcCost(a Arc) float64 {
	switch in.Objective {
	case MinHops:
		return 1
	case MinLength:
		return in.Network.KM(a)
	default:
		return 0
	}
}
