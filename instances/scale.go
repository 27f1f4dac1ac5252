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
}

// Scale returns the scale of the instance's objective.
func (in *Instance) Scale() Scale {
	s := Scale{objective: in.Objective}
	switch in.Objective {
	case MinSpectrum:
		s.step = float64(in.Unit())
	case MinHops, MaxAccepted:
		s.step = 1
	case MinLength:
		s.step = commonFactor(in.Network.Links, func(l Link) float64 { return l.KM })
	case MaxBandwidth:
		s.step = commonFactor(in.Demands, func(d Demand) float64 { return d.Gbps })
	case MaxVolume:
		s.step = commonFactor(in.Demands, func(d Demand) float64 { return d.Volume })
	case MaxTransferred:
	}
	return s
}

// commonFactor returns the greatest common divisor of whole numbers, else zero.
func commonFactor[T any](items []T, value func(T) float64) float64 {
	factor := 0
	for _, item := range items {
		v := value(item)
		if v != math.Trunc(v) {
			return 0
		}
		factor = arith.GCD(factor, int(v))
	}
	return float64(factor)
}

// noise is the error allowed for in a value computed in floating point. The
// absolute part is the feasibility tolerance of HiGHS.
func noise(v float64) float64 { return 1e-6 + 1e-9*math.Abs(v) }

// Round tightens a bound to the next value that the optimum can have. A bound
// just past such a value goes back to it, since floating point may be to blame.
func (s Scale) Round(bound float64) float64 {
	if s.step == 0 || math.IsInf(bound, 0) {
		return bound
	}
	slack := min(0.5, 10*noise(bound/s.step))
	if s.objective.Maximised() {
		return s.step * math.Floor(bound/s.step+slack)
	}
	return s.step*math.Ceil(bound/s.step-slack) + 0
}

// Meets reports whether a rounded bound proves a value optimal.
func (s Scale) Meets(objective, bound float64) bool {
	if s.step > 0 {
		return objective == bound
	}
	return math.Abs(objective-bound) <= noise(bound)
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
