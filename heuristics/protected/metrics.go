package protected

import "github.com/eonopt/eonopt/instances"

// Metrics returns the paper's measure of a valid plan, "spectrum_usage": the
// highest slot used, plus one.
func Metrics(_ *instances.Instance, plan []instances.Allocation) map[string]float64 {
	top := 0
	for _, a := range plan {
		top = max(top, a.First+a.Width)
	}
	return map[string]float64{"spectrum_usage": float64(top)}
}
