package compare

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/cohort"
)

// A Summary is one method's record over the instances of one problem.
//
// Its means are over the instances on which every method of its group has a
// plan. Methods are in one group unless one of them has so few plans that the
// others would lose over half of their instances to it.
type Summary struct {
	Problem     instances.Problem `json:"problem"`
	Method      string            `json:"method"`
	Instances   int               `json:"instances"`
	Plans       int               `json:"plans"`      // valid ones
	AtOptimum   int               `json:"at_optimum"` // plans that meet a proven optimum
	Gaps        int               `json:"gaps"`       // compared plans with a gap, over which the next two are taken
	MeanGap     *float64          `json:"mean_gap"`
	WorstGap    *float64          `json:"worst_gap"`
	GapIsLimit  bool              `json:"gap_is_limit"` // some gaps are to a bound that may not be the optimum
	MeanSeconds float64           `json:"mean_seconds"` // zero if no instance is compared

	Group    int `json:"group"`    // from 1; zero if the method has no plan. Only means of one group are comparable
	Compared int `json:"compared"` // the instances behind the means
	// LeftOut accounts for the other instances.
	LeftOut LeftOut `json:"left_out"`
}

// LeftOut counts instances by the reason why they are not in a method's means.
type LeftOut struct {
	Infeasible int `json:"infeasible"`
	NoPlan     int `json:"no_plan"`
	TimedOut   int `json:"timed_out"` // without a plan
	Failed     int `json:"failed"`
	Invalid    int `json:"invalid"`
	Skipped    int `json:"skipped"`
	Unfinished int `json:"unfinished"`
	Unmatched  int `json:"unmatched"` // the method has a plan, but another of its group has none
}

// Summarise returns a summary for each problem and method, in order of appearance.
// Each comparison counts as an instance, and in it only a method's first result.
func Summarise(comparisons []*Comparison) (summaries []Summary) {
	var problems []instances.Problem
	byProblem := map[instances.Problem][]*Comparison{}
	for _, c := range comparisons {
		problem := c.Instance.Problem
		if byProblem[problem] == nil {
			problems = append(problems, problem)
		}
		byProblem[problem] = append(byProblem[problem], c)
	}
	for _, problem := range problems {
		summaries = append(summaries, summarise(problem, byProblem[problem])...)
	}
	return summaries
}

func summarise(problem instances.Problem, comparisons []*Comparison) []Summary {
	var sheet cohort.Sheet[Result]
	for i, c := range comparisons {
		for _, r := range c.Results {
			sheet.Enter(i, r.Method, cohort.Classify(r.Solution, r.Err, r.Valid(), c.Status), &r)
		}
		for _, s := range c.Skipped {
			sheet.Enter(i, s.Method, cohort.Skipped, nil)
		}
	}
	groups := sheet.Groups()
	summaries := make([]Summary, len(sheet.Methods))
	for m, method := range sheet.Methods {
		home := cohort.Home(groups, m)
		s := Summary{Problem: problem, Method: method, Instances: len(comparisons), Group: home + 1}
		var counts cohort.Counts
		for i, c := range comparisons {
			outcomes, results := sheet.Row(i)
			compared := home >= 0 && groups[home].Covers(outcomes)
			counts.Add(outcomes[m], compared)
			if outcomes[m] == cohort.Plan {
				s.addPlan(c, results[m], compared)
			}
		}
		s.LeftOut = LeftOut{
			counts[cohort.Infeasible], counts[cohort.NoPlan], counts[cohort.TimedOut], counts[cohort.Failed],
			counts[cohort.Invalid], counts[cohort.Skipped], counts[cohort.Unfinished], counts[cohort.Unmatched],
		}
		summaries[m] = s
	}
	return summaries
}

func (s *Summary) addPlan(c *Comparison, r *Result, compared bool) {
	proven := c.Status == instances.Optimal
	s.Plans++
	if proven && r.Gap != nil && c.Instance.Scale().Meets(*r.Objective, *c.Bound) {
		s.AtOptimum++
	}
	if !compared {
		return
	}
	s.Compared++
	s.MeanSeconds += (r.Seconds - s.MeanSeconds) / float64(s.Compared)
	if r.Gap == nil {
		return
	}
	s.Gaps++
	if s.Gaps == 1 {
		s.MeanGap, s.WorstGap = new(0.0), new(0.0)
	}
	*s.MeanGap += (*r.Gap - *s.MeanGap) / float64(s.Gaps)
	*s.WorstGap = max(*s.WorstGap, *r.Gap)
	s.GapIsLimit = s.GapIsLimit || !proven
}
