package deadline

import (
	"cmp"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
)

// A Shape is the slices and the time slots that a demand takes in some mode.
type Shape struct{ Width, Duration int }

// A ModeRule compares two shapes; the lesser is preferred. Between equals the
// higher rate wins, and then the mode listed first.
type ModeRule func(a, b Shape) int

// BestModulation (BM) prefers the least product of slices and time slots, and
// then the fewest slices (Algorithm 4).
func BestModulation(a, b Shape) int {
	return cmp.Or(cmp.Compare(a.Width*a.Duration, b.Width*b.Duration), MinimalSlices(a, b))
}

// MinimalSlices (MS) prefers the fewest slices (Algorithm 6).
func MinimalSlices(a, b Shape) int { return cmp.Compare(a.Width, b.Width) }

type mode struct {
	Shape
	index int
}

// pick chooses among the modes that reach depth metres and meet the deadline.
func (rule ModeRule) pick(in *instances.Instance, d int, depth int64) (best mode, ok bool) {
	window := in.Demands[d].End - in.Demands[d].Start
	for i, m := range in.Modes {
		if routing.Metres(m.ReachKM) < depth {
			continue
		}
		shape := Shape{m.Width, in.Duration(d, m)}
		if shape.Duration <= window && (!ok || cmp.Or(rule(shape, best.Shape), cmp.Compare(in.Modes[best.index].Gbps, m.Gbps)) < 0) {
			best, ok = mode{shape, i}, true
		}
	}
	return best, ok
}
