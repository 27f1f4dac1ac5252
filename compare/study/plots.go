package study

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/eonopt/eonopt/internal/chart"
)

// What a plot can show and still be read, and the most line plots of a sweep.
const mostLines, mostPlots = 10, 12

// plots returns a sweep's charts, whose files start with its number.
func (d *sweepDigest) plots(number int) []chart.Chart {
	if len(d.methods) > mostLines {
		return nil
	}
	empty := func(s chart.Series) bool { return len(s.Y) == 0 }
	charts := d.linePlots("means", objectiveMeasure, string(d.objective))
	if len(d.Metrics) > 0 {
		charts = append(charts, d.linePlots("metric", d.Metrics[0], d.Metrics[0])...)
	}
	charts = append(charts, chart.GapBoxes("gaps", slices.DeleteFunc(slices.Clone(d.gaps), empty), fmt.Sprint(d.sampled, " instances")))
	if len(d.methods) > 1 {
		charts = append(charts, chart.Profile("profile", slices.DeleteFunc(slices.Clone(d.gapsToBest), empty), d.sampled))
	}
	for i := range charts {
		charts[i].Name = fmt.Sprintf("%d-%s", number, charts[i].Name)
	}
	return slices.DeleteFunc(charts, func(c chart.Chart) bool { return len(c.Series) == 0 })
}

// linePlots draws a measure along the last axis that varies, once for each
// setting of the others.
func (d *sweepDigest) linePlots(name, measure, title string) (charts []chart.Chart) {
	axes, along := d.axes(), -1
	for i, axis := range axes {
		if len(axis.Values) > 1 {
			along = i
		}
	}
	if along < 0 {
		return nil
	}
	for points := range slices.Chunk(d.points, len(axes[along].Values)) {
		c := chart.Chart{
			Name: fmt.Sprint(name, "-", len(charts)+1), Kind: chart.Lines, X: axes[along].Name, Y: title, Ticks: axes[along].Values,
			Caption: "Means with 95% confidence intervals: " + cmp.Or(d.describe(points[0], along), d.Name) + ".",
		}
		for m := range d.methods {
			if s := d.line(points, m, measure); len(s.X) > 0 {
				c.Series = append(c.Series, s)
			}
		}
		if charts = append(charts, c); len(charts) == mostPlots {
			break
		}
	}
	return charts
}

// line leaves out a method that ran on fewer instances than the others, since
// its mean would not be comparable with theirs.
func (d *sweepDigest) line(points []*point, method int, measure string) chart.Series {
	s := chart.Series{Name: d.methods[method].Name()}
	for x, p := range points {
		records := d.byPoint[p].records
		most := slices.MaxFunc(records, func(a, b record) int { return a.runs - b.runs }).runs
		if m := records[method].measures[measure]; m != nil && records[method].runs == most {
			s.Add(float64(x), m.value)
			s.Margin = append(s.Margin, *cmp.Or(m.margin(), new(0.0)))
		}
	}
	return s
}
