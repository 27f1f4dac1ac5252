package compare

import (
	"slices"

	"github.com/eonopt/eonopt/instances"
)

// A Summary is one method's record over the instances of one problem.
type Summary struct {
	Problem     instances.Problem `json:"problem"`
	Method      string            `json:"method"`
	Instances   int               `json:"instances"`
	Plans       int               `json:"plans"`      // valid ones
	AtOptimum   int               `json:"at_optimum"` // plans that meet a proven optimum
	Gaps        int               `json:"gaps"`       // plans with a gap, over which the next two are taken
	MeanGap     *float64          `json:"mean_gap"`
	WorstGap    *float64          `json:"worst_gap"`
	GapIsLimit  bool              `json:"gap_is_limit"` // some gaps are to a bound that may not be the optimum
	MeanSeconds float64           `json:"mean_seconds"`
}

// Summarise returns a summary for each problem and method, in order of appearance.
func Summarise(comparisons []*Comparison) []Summary {
	var summaries []Summary
	for _, c := range comparisons {
		for _, r := range c.Results {
			i := slices.IndexFunc(summaries, func(s Summary) bool { return s.Problem == c.Instance.Problem && s.Method == r.Method })
			if i < 0 {
				i, summaries = len(summaries), append(summaries, Summary{Problem: c.Instance.Problem, Method: r.Method})
			}
			summaries[i].add(r, c.Status == instances.Optimal)
		}
	}
	return summaries
}

func (s *Summary) add(r Result, proven bool) {
	s.Instances++
	s.MeanSeconds += (r.Seconds - s.MeanSeconds) / float64(s.Instances)
	if r.Status.HasPlan() {
		s.Plans++
	}
	if r.Gap == nil {
		return
	}
	if s.Gaps++; s.Gaps == 1 {
		s.MeanGap, s.WorstGap = new(0.0), new(0.0)
	}
	*s.MeanGap += (*r.Gap - *s.MeanGap) / float64(s.Gaps)
	*s.WorstGap = max(*s.WorstGap, *r.Gap)
	s.GapIsLimit = s.GapIsLimit || !proven
	if proven && *r.Gap == 0 {
		s.AtOptimum++
	}
}
