package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/cohort"
	"github.com/eonopt/eonopt/internal/render/chart"
	"github.com/eonopt/eonopt/internal/render/table"
	"github.com/eonopt/eonopt/internal/text"
)

// An overview sums up several comparisons, in which each instance counts once.
type overview struct {
	comparisons []*compare.Comparison
	repeated    int // comparisons that only repeat an earlier one
}

func newOverview(comparisons []*compare.Comparison) (o overview) {
	seen := map[string]bool{}
	for _, c := range comparisons {
		key, err := cohort.Fingerprint(c.Instance)
		if len(c.Results) > 0 { // a caller may give one instance to several sets of methods
			key += c.Results[0].Method
		}
		if err == nil && seen[key] {
			o.repeated++
			continue
		}
		seen[key], o.comparisons = true, append(o.comparisons, c)
	}
	return o
}

// byProblem yields the comparisons of each problem that has any.
func (o overview) byProblem(yield func(instances.Problem, []*compare.Comparison) bool) {
	for _, problem := range instances.Problems() {
		own := slices.DeleteFunc(slices.Clone(o.comparisons), func(c *compare.Comparison) bool { return c.Instance.Problem != problem })
		if len(own) > 0 && !yield(problem, own) {
			return
		}
	}
}

// lineUp leaves out a method that was skipped on every instance.
func lineUp(comparisons []*compare.Comparison) (sheet cohort.Sheet[compare.Result]) {
	for i, c := range comparisons {
		for _, r := range c.Results {
			sheet.Enter(i, r.Method, cohort.Classify(r.Solution, r.Err, r.Valid(), c.Status), &r)
		}
	}
	for i, c := range comparisons {
		for _, s := range c.Skipped {
			if slices.Contains(sheet.Methods, s.Method) {
				sheet.Enter(i, s.Method, cohort.Skipped, nil)
			}
		}
	}
	return sheet
}

// A summaryPart is a table of means, with the sentences that go before it.
type summaryPart struct {
	Lead  string
	Table *table.Table
}

// summaryParts returns a table of each problem's first group, with the methods
// that have no plan, and then a table for each further group.
func (o overview) summaryParts() []summaryPart {
	summaries := compare.Summarise(o.comparisons)
	first := summaryPart{
		Lead:  "Gaps and times are over the compared instances: those on which all of a problem's methods here have a plan, if they have any.",
		Table: summaryTable(slices.DeleteFunc(slices.Clone(summaries), func(s compare.Summary) bool { return s.Group > 1 })),
	}
	if slices.ContainsFunc(summaries, func(s compare.Summary) bool { return s.LeftOut.Unmatched > 0 || s.Group > 1 }) {
		first.Lead += " " + cohort.Legend
	}
	if o.repeated > 0 {
		first.Lead += fmt.Sprintf(" An instance that was given again counts once, which leaves out %s.", text.Count(o.repeated, "repeat"))
	}
	parts := []summaryPart{first}
	for _, own := range o.byProblem {
		sheet := lineUp(own)
		for i, g := range sheet.Groups() {
			if i > 0 {
				parts = append(parts, laterPart(own, &sheet, g))
			}
		}
	}
	return parts
}

// laterPart compares a group's methods anew, on the instances that it covers.
func laterPart(comparisons []*compare.Comparison, sheet *cohort.Sheet[compare.Result], g cohort.Group) summaryPart {
	var covered []*compare.Comparison
	counts := make([]cohort.Counts, len(g))
	for i, c := range comparisons {
		outcomes, results := sheet.Row(i)
		narrowed := &compare.Comparison{Instance: c.Instance, Status: c.Status, Best: c.Best, Bound: c.Bound}
		for k, m := range g {
			counts[k].Add(outcomes[m], g.Covers(outcomes))
			if results[m] != nil {
				narrowed.Results = append(narrowed.Results, *results[m])
			}
		}
		if g.Covers(outcomes) {
			covered = append(covered, narrowed)
		}
	}
	t, whole := summaryTable(nil), compare.Summarise(comparisons)
	for k, s := range compare.Summarise(covered) {
		own := whole[slices.IndexFunc(whole, func(other compare.Summary) bool { return other.Method == s.Method })]
		s.Instances, s.Plans, s.AtOptimum = own.Instances, own.Plans, own.AtOptimum
		t.Add(summaryRow(s, counts[k])...)
	}
	return summaryPart{"A method with too few plans for the table above is compared here, on the instances that it shares with the others.", t}
}

func summaryTable(summaries []compare.Summary) *table.Table {
	t := &table.Table{
		Header:  []string{"problem", "method", "valid plans", "at optimum", "mean gap", "worst gap", "mean time", "compared", "left out"},
		Numeric: []int{2, 3, 4, 5, 6, 7},
	}
	for _, s := range summaries {
		l := s.LeftOut
		t.Add(summaryRow(s, cohort.Counts{
			cohort.Infeasible: l.Infeasible, cohort.NoPlan: l.NoPlan, cohort.TimedOut: l.TimedOut, cohort.Failed: l.Failed,
			cohort.Invalid: l.Invalid, cohort.Skipped: l.Skipped, cohort.Unfinished: l.Unfinished, cohort.Unmatched: l.Unmatched,
		})...)
	}
	return t
}

func summaryRow(s compare.Summary, counts cohort.Counts) []string {
	compared, seconds := strconv.Itoa(s.Compared), text.Missing
	if s.Compared > 0 {
		seconds = text.Duration(s.MeanSeconds)
	}
	if s.Gaps > 0 && s.Gaps < s.Compared {
		compared += fmt.Sprintf(" (%d with a bound)", s.Gaps)
	}
	return []string{
		string(s.Problem), s.Method, fmt.Sprintf("%d of %d", s.Plans, s.Instances), strconv.Itoa(s.AtOptimum),
		text.Gap(s.MeanGap, s.GapIsLimit), text.Gap(s.WorstGap, s.GapIsLimit), seconds, compared, counts.LeftOut(),
	}
}

// charts gives the gaps' distribution and a profile for each problem with several instances.
func (o overview) charts() (charts []chart.Chart) {
	for problem, own := range o.byProblem {
		if len(own) < 2 {
			continue
		}
		sheet := lineUp(own)
		spread := chart.NewSpread(sheet.Methods, sheet.Groups())
		var skipped []string
		for i, c := range own {
			outcomes, results := sheet.Row(i)
			gaps, gapsToBest := make([]*float64, len(results)), make([]*float64, len(results))
			for m, r := range results {
				if r != nil {
					gaps[m], gapsToBest[m] = r.Gap, r.GapToBest
				}
			}
			spread.Add(outcomes, gaps, gapsToBest)
			for _, s := range c.Skipped {
				if !slices.Contains(sheet.Methods, s.Method) && !slices.Contains(skipped, s.Method) {
					skipped = append(skipped, s.Method)
				}
			}
		}
		for _, c := range spread.Charts(string(problem), string(problem)+" instances") {
			if len(skipped) > 0 {
				c.Notes = append(c.Notes, "Skipped on all of them: "+strings.Join(skipped, ", ")+".")
			}
			charts = append(charts, c)
		}
	}
	return charts
}
