package main

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/render/table"
	"github.com/eonopt/eonopt/internal/text"
)

func (s suite) report(rows []row) string {
	t := &table.Table{Header: []string{"instance"}}
	for _, method := range append([]string{exact}, s.baselines...) {
		t.Header = append(t.Header, map[string]string{exact: exact, cpSAT: "CP-SAT", textbook: "textbook MILP"}[method], "bound", "seconds")
	}
	for i := 1; i < len(t.Header); i++ {
		t.Numeric = append(t.Numeric, i)
	}
	proven, worst, slowest := 0, 0.0, 0.0
	for _, r := range rows {
		line := []string{r.name}
		for _, solution := range r.solutions {
			line = append(line, cells(solution)...)
		}
		t.Add(line...)
		if ours := r.solutions[0]; ours.Status == instances.Optimal {
			proven, slowest = proven+1, max(slowest, ours.Seconds)
		} else {
			worst = max(worst, gap(ours))
		}
	}
	page := fmt.Sprintf("\n### %s\n\nLimit %.0f s. `exact` proves %d of %d", s.title, s.limit.Seconds(), proven, len(rows))
	if proven > 0 {
		page += fmt.Sprintf(", the slowest in %.2f s", slowest)
	}
	if proven < len(rows) {
		page += fmt.Sprintf("; the worst gap left is %.2f%%", 100*worst)
	}
	page += ".\n"
	for i := range s.baselines {
		page += versus(t.Header[4+3*i], rows, i+1)
	}
	return page + "\n" + t.Markdown()
}

func cells(s *instances.Solution) []string {
	value, bound := "none", "none"
	if s.Objective != nil {
		value = text.Number(*s.Objective)
	}
	if s.Status == instances.Optimal {
		bound = "optimal"
	} else if s.Bound != nil {
		bound = fmt.Sprintf("%s (%.2f%%)", text.Number(*s.Bound), 100*gap(s))
	}
	return []string{value, bound, fmt.Sprintf("%.3f", s.Seconds)}
}

func gap(s *instances.Solution) float64 {
	if g := compare.Gap(s.Objective, s.Bound); g != nil {
		return *g
	}
	return math.Inf(1)
}

// versus sums up a baseline. A run that does not finish counts at the limit, so
// the second ratio understates the difference.
func versus(name string, rows []row, column int) string {
	var finished, all []float64
	better := 0
	for _, r := range rows {
		ours, theirs := r.solutions[0], r.solutions[column]
		all = append(all, theirs.Seconds/ours.Seconds)
		if theirs.Status == instances.Optimal {
			finished = append(finished, theirs.Seconds/ours.Seconds)
		}
		if slices.ContainsFunc([]*float64{theirs.Objective, theirs.Bound}, func(v *float64) bool { return narrows(ours, v) }) {
			better++
		}
	}
	line := fmt.Sprintf("%s proves %d, and has a better plan or bound on %d.", name, len(finished), better)
	if len(finished) > 0 {
		line += fmt.Sprintf(" It takes %.1f times as long where it finishes, and at least %.1f times over all (geometric means).",
			stat.GeometricMean(finished, nil), stat.GeometricMean(all, nil))
	}
	return line + "\n"
}

// narrows reports whether a plan's value or a bound is news to an open solution.
func narrows(s *instances.Solution, v *float64) bool {
	if v == nil || s.Status == instances.Optimal {
		return false
	}
	return s.Objective == nil || s.Bound == nil || *v > min(*s.Objective, *s.Bound) && *v < max(*s.Objective, *s.Bound)
}
