package malleable

import (
	"cmp"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/model/internal/option"
	"github.com/eonopt/eonopt/model/milp"
)

var (
	share           = milp.Symbol{Name: "sent", Kind: milp.Continuous, Says: "the share of demand d's volume that is moved, at most 1"}
	mostTransferred = milp.Family{
		Name: "transferred", Equation: "1",
		Says: "Maximise the mean share transferred.",
	}
)

// shares is what the formulations have in common: the objective.
type shares struct {
	m     *milp.Model
	in    *instances.Instance
	eta   []milp.Var
	moved []milp.Expr
}

func (s *shares) addShare(family *milp.Family, d int, moved milp.Expr) {
	at := milp.At('d', d+1)
	eta := s.m.Var(&share, at, 0, 1)
	s.m.Require(family, at, milp.Times(s.counted(d), eta), milp.AtMost, moved)
	s.eta, s.moved = append(s.eta, eta), append(s.moved, moved)
}

func (s *shares) counted(d int) float64 { return option.CountedVolume(s.in, d) }

func (s *shares) setObjective() {
	var mean milp.Expr
	capped := false
	for d, eta := range s.eta {
		part := min(1, s.counted(d)/s.in.Demands[d].Volume)
		capped = capped || part < 1
		mean.Add(part/float64(len(s.eta)), eta)
	}
	if capped {
		s.m.Legend = append(s.m.Legend, "Where a volume is far more than its window can hold, sent is a share of a smaller volume, and the objective scales it back.")
	}
	s.m.Maximize(&mostTransferred, mean)
}

func (s *shares) encodeShares(values []float64) {
	for d, eta := range s.eta {
		values[eta] = min(1, milp.Value(s.moved[d], values)/s.counted(d))
	}
}

// joined sorts allocations by demand and time, and merges adjacent ones with
// the same path and channel into stretches.
func joined(plan []instances.Allocation) []instances.Allocation {
	slices.SortFunc(plan, func(a, b instances.Allocation) int {
		return cmp.Or(cmp.Compare(a.Demand, b.Demand), cmp.Compare(a.Start, b.Start))
	})
	var stretches []instances.Allocation
	for _, a := range plan {
		if len(stretches) > 0 {
			last := &stretches[len(stretches)-1]
			if last.Demand == a.Demand && last.End == a.Start && last.First == a.First && last.Width == a.Width && routing.SameArcs(last.Arcs, a.Arcs) {
				last.End = a.End
				continue
			}
		}
		stretches = append(stretches, a)
	}
	return stretches
}
