package instances

import (
	"math"

	"github.com/eonopt/eonopt/internal/arith"
)

// A Scale knows which values an instance's optimum can have, and so how to
// round a bound and when it meets a plan.
type Scale struct {
	objective Objective
	step      float64 // the optimum is a multiple of it; zero if there is none
	tolerance float64 // without a step, values this close count as equal
}

// The errors allowed for in a value computed in floating point. The absolute
// one is the feasibility tolerance of MILP solvers.
const absoluteNoise, relativeNoise = 1e-6, 1e-9

// Scale returns the scale of the instance's objective.
func (in *Instance) Scale() Scale {
	s, least := Scale{objective: in.Objective}, 1.0
	switch in.Objective {
	case MinSpectrum:
		s.step = float64(in.Unit())
	case MinHops, MaxAccepted:
		s.step = 1
	case MinLength:
		s.step, least = grain(in.Network.Links, func(l Link) float64 { return l.KM })
	case MaxBandwidth:
		s.step, least = grain(in.Demands, func(d Demand) float64 { return d.Gbps })
	case MaxVolume:
		s.step, least = grain(in.Demands, func(d Demand) float64 { return d.Volume })
	case MaxTransferred:
		_, least = grain(in.Demands, func(d Demand) float64 { return in.Worth(0) / max(1, d.Volume) })
	}
	s.tolerance = min(absoluteNoise, least/10)
	return s
}

// grain returns the greatest common divisor of the values, or zero unless they
// are all whole, and the least that is positive.
func grain[T any](items []T, value func(T) float64) (step, least float64) {
	factor, whole, least := 0, true, math.Inf(1)
	for _, item := range items {
		if v := value(item); v > 0 {
			factor, whole, least = arith.GCD(factor, int(v)), whole && v == math.Trunc(v), min(least, v)
		}
	}
	if !whole {
		return 0, least
	}
	return float64(factor), least
}

// Round tightens a bound to the next value that the optimum can have. A bound
// just past such a value goes back to it, since floating point may be to blame.
func (s Scale) Round(bound float64) float64 {
	if s.step == 0 || math.IsInf(bound, 0) {
		return bound
	}
	slack := min(0.5, 10*(absoluteNoise+relativeNoise*math.Abs(bound/s.step)))
	if s.objective.Maximised() {
		return s.step * math.Floor(bound/s.step+slack)
	}
	return s.step*math.Ceil(bound/s.step-slack) + 0
}

// Loosen makes a MILP solver's bound safe where one decision can add less to
// the objective than the solver can see. Any other bound stays as it is.
func (s Scale) Loosen(bound float64) float64 {
	if s.objective.Maximised() {
		return bound + (absoluteNoise - s.tolerance)
	}
	return bound - (absoluteNoise - s.tolerance)
}

// Meets reports whether a rounded bound proves a value optimal.
func (s Scale) Meets(objective, bound float64) bool {
	if s.step > 0 {
		return objective == bound
	}
	return math.Abs(objective-bound) <= s.tolerance+relativeNoise*math.Abs(bound)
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
