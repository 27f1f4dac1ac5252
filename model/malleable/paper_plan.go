package malleable

import (
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/milp"
)

// Decode returns the plan that the values describe.
func (f *Linked) Decode(values []float64) []instances.Allocation {
	var plan []instances.Allocation
	for d, steps := range f.steps {
		for i, s := range steps {
			if a, transmits := f.follow(s, values); transmits {
				a.Demand, a.Start, a.End = d, s.Start+i, s.Start+i+1
				plan = append(plan, a)
			}
		}
	}
	return joined(plan)
}

// follow walks from the source along the arcs in use, and so skips idle cycles.
func (f *Linked) follow(s *step, values []float64) (a instances.Allocation, transmits bool) {
	for node := s.Source; node != s.Targets[0]; node = f.graph.Head(a.Arcs[len(a.Arcs)-1]) {
		hops := len(a.Arcs)
		for _, arc := range f.graph.Out(node) {
			for c, x := range s.x[arc] {
				if values[x] > 0.5 {
					a.Arcs, a.First, a.Width = append(a.Arcs, arc), c.first, c.width
				}
			}
		}
		if len(a.Arcs) == hops || hops > f.graph.NumNodes() {
			return a, hops > 0 // a broken path is left for the judge to find
		}
	}
	return a, true
}

// Encode writes a plan into the values, and reports whether it could.
func (f *Linked) Encode(plan []instances.Allocation, values []float64) bool {
	for _, a := range joined(slices.Clone(plan)) {
		steps := f.steps[a.Demand][a.Start-f.in.Demands[a.Demand].Start:][:a.End-a.Start]
		milp.Set(steps[0].changed, 1, values)
		for _, s := range steps {
			if s.path != nil && !s.path.Encode(instances.Route{Working: a.Arcs}, values) {
				return false
			}
			for _, arc := range a.Arcs {
				x, exists := s.x[arc][channel{a.First, a.Width}]
				if !exists {
					return false
				}
				values[x] = 1
			}
		}
	}
	f.encodeShares(values)
	return true
}
