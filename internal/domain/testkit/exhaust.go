package testkit

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
)

// Exhaust returns an optimal plan of a tiny instance, or false if it has none.
//
// It knows no rule but that allocations must not overlap. It proposes every
// subset of the arcs with every channel and interval, lets the judge say which
// serve a demand and what they are worth, and tries every combination.
func Exhaust(in *instances.Instance) (plan []instances.Allocation, objective float64, feasible bool) {
	s := search{in: in, rest: make([]float64, len(in.Demands)+1)}
	for d := range in.Demands {
		s.ways = append(s.ways, waysToServe(in, d))
	}
	for d, ways := range slices.Backward(s.ways) {
		if len(ways) == 0 {
			return nil, 0, false
		}
		s.rest[d] = s.combine(s.rest[d+1], ways[0].value)
	}
	s.extend(0, cells{}, 0, nil)
	return s.plan, verify.Check(in, instances.Plan(s.plan)).Objective, s.found
}

// cells is a set of (fibre, time, slot).
type cells [10]uint64

func cellsOf(in *instances.Instance, allocations []instances.Allocation) (c cells) {
	for _, a := range allocations {
		for _, arc := range a.Arcs {
			for t := a.Start; t < max(a.End, 1); t++ {
				c[in.Network.Fibre(arc)] |= (1<<a.Width - 1) << a.First << (8 * t) // timed bands are narrow
			}
		}
	}
	return c
}

func (c cells) join(other cells) (union cells, overlap bool) {
	for i := range c {
		union[i], overlap = c[i]|other[i], overlap || c[i]&other[i] != 0
	}
	return union, overlap
}

func (c cells) size() (n int) {
	for _, word := range c {
		n += bits.OnesCount64(word)
	}
	return n
}

// A way is a valid plan for one demand alone.
type way struct {
	allocations []instances.Allocation
	cells       cells
	value       float64
}

// waysToServe returns the ways of demand d, best first, less those that hold
// all the cells of one that is as good.
func waysToServe(in *instances.Instance, d int) []way {
	alone := *in
	alone.Demands, alone.Network.Slots = in.Demands[d:d+1], in.Band()
	var ways []way
	for proposal := range proposals(&alone) {
		if v := verify.Check(&alone, instances.Plan(proposal)); v.Valid() {
			w := way{slices.Clone(proposal), cellsOf(in, proposal), v.Objective}
			for i := range w.allocations {
				w.allocations[i].Demand = d
			}
			ways = append(ways, w)
		}
	}
	slices.SortStableFunc(ways, func(a, b way) int {
		if in.Objective.Maximised() {
			a.value, b.value = b.value, a.value
		}
		return cmp.Or(cmp.Compare(a.value, b.value), cmp.Compare(a.cells.size(), b.cells.size()))
	})
	var kept []way
	for _, w := range ways {
		if !slices.ContainsFunc(kept, func(k way) bool { union, _ := k.cells.join(w.cells); return union == w.cells }) {
			kept = append(kept, w)
		}
	}
	return kept
}

type search struct {
	in    *instances.Instance
	ways  [][]way
	rest  []float64 // the best that the demands from d on could add
	plan  []instances.Allocation
	value float64
	found bool
}

func (s *search) combine(a, b float64) float64 {
	if s.in.Objective == instances.MinSpectrum {
		return max(a, b)
	}
	return a + b
}

func (s *search) extend(d int, used cells, value float64, plan []instances.Allocation) {
	if d == len(s.ways) {
		s.plan, s.value, s.found = slices.Clone(plan), value, true
		return
	}
	for _, w := range s.ways[d] {
		next := s.combine(value, w.value)
		if hope := s.combine(next, s.rest[d+1]); s.found && (Close(hope, s.value) || s.in.Objective.Better(s.value, hope)) {
			return
		}
		if union, overlap := used.join(w.cells); !overlap {
			s.extend(d+1, union, next, append(plan, w.allocations...))
		}
	}
}
