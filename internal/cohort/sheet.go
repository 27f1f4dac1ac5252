package cohort

import "slices"

// A Sheet lines up runs, of the type R, by instance and by method.
type Sheet[R any] struct {
	Methods   []string // in order of appearance
	instances int
	cells     map[[2]int]cell[R]
}

type cell[R any] struct {
	outcome Outcome
	run     *R
}

// Enter records a method's run on an instance, unless it has one there already.
func (s *Sheet[R]) Enter(instance int, method string, o Outcome, run *R) {
	if s.cells == nil {
		s.cells = map[[2]int]cell[R]{}
	}
	if !slices.Contains(s.Methods, method) {
		s.Methods = append(s.Methods, method)
	}
	key := [2]int{instance, slices.Index(s.Methods, method)}
	if _, entered := s.cells[key]; !entered {
		s.cells[key] = cell[R]{o, run}
	}
	s.instances = max(s.instances, instance+1)
}

func (s *Sheet[R]) outcome(instance, method int) Outcome {
	if c, entered := s.cells[[2]int{instance, method}]; entered {
		return c.outcome
	}
	return Unfinished
}

// Row returns an instance's outcomes and runs by method.
func (s *Sheet[R]) Row(instance int) (outcomes []Outcome, runs []*R) {
	for m := range s.Methods {
		outcomes, runs = append(outcomes, s.outcome(instance, m)), append(runs, s.cells[[2]int{instance, m}].run)
	}
	return outcomes, runs
}

// Groups returns the groups of the sheet's methods.
func (s *Sheet[R]) Groups() []Group { return Groups(s.instances, len(s.Methods), s.outcome) }
