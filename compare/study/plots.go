package study

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/eonopt/eonopt/internal/cohort"
	"github.com/eonopt/eonopt/internal/render/chart"
)

// What a plot can show and still be read, and the most line plots of a sweep.
const mostLines, mostPlots = 10, 12

// plots returns a sweep's charts, whose files start with its number.
func (d *sweepDigest) plots(number int) []chart.Chart {
	if len(d.methods) > mostLines {
		return nil
	}
	prefix, things := strconv.Itoa(number), "instances"
	charts := d.linePlots(prefix+"-means", objectiveMeasure)
	if len(d.Metrics) > 0 {
		charts = append(charts, d.linePlots(prefix+"-metric", d.Metrics[0])...)
	}
	if d.reseeded() {
		things = fmt.Sprintf("runs (%d seeds for each file)", d.Repeats)
	}
	charts = slices.DeleteFunc(charts, func(c chart.Chart) bool { return len(c.Series) == 0 })
	return append(charts, d.spread.Charts(prefix, things)...)
}

// linePlots draws a measure along the last axis that varies, once for each
// setting of the others.
func (d *sweepDigest) linePlots(name, measure string) (charts []chart.Chart) {
	axes, along := d.distinctAxes(), -1
	for i, axis := range axes {
		if len(axis.Values) > 1 {
			along = i
		}
	}
	if along < 0 || measure == objectiveMeasure && axes[along].Name == "objective" {
		return nil
	}
	for points := range slices.Chunk(d.distinct, len(axes[along].Values)) {
		c := d.linePlot(points, axes[along], measure)
		c.Name = fmt.Sprint(name, "-", len(charts)+1)
		c.Caption = "Means with 95% confidence intervals: " + cmp.Or(points[0].describe(axes[:along]), d.Name) + "."
		charts = append(charts, c)
		if len(charts) == mostPlots {
			break
		}
	}
	return charts
}

// linePlot draws each point's first group, whose means are of the same instances.
func (d *sweepDigest) linePlot(points []*point, axis Axis, measure string) chart.Chart {
	c := chart.Chart{Kind: chart.Lines, X: axis.Name, Y: measure, Ticks: axis.Values}
	lines, counts := make([]chart.Series, len(d.methods)), make([]cohort.Counts, len(d.methods))
	absent := make([][]string, len(d.methods)) // the values at which a method is not in the first group
	for x, p := range points {
		t, sizes := d.byPoint[p], []int{}
		if measure == objectiveMeasure && t.objective != "" {
			c.Y = string(t.objective)
		}
		for m := range d.methods {
			counts[m] = counts[m].Plus(t.own[m].counts)
			if cohort.Home(t.groups, m) != 0 {
				absent[m] = append(absent[m], axis.Values[x])
			} else if mean := t.record(0, m).mean(measure); mean.n > 0 {
				lines[m].Add(float64(x), mean.value)
				lines[m].Margin = append(lines[m].Margin, *cmp.Or(mean.margin(), new(0.0)))
				sizes = append(sizes, mean.n)
			}
		}
		c.Counts = append(c.Counts, sampleSize(sizes))
	}
	c.Notes = []string{
		fmt.Sprintf("At each point the means are of the same n of %d instances, with 95%% confidence intervals.", d.Repeats),
		cohort.WithoutPlans(d.names, counts),
	}
	var undrawn []string
	for m, line := range lines {
		line.Name = d.names[m]
		if len(line.X) > 0 {
			c.Series = append(c.Series, line)
		}
		if len(absent[m]) == len(points) {
			undrawn = append(undrawn, line.Name)
		} else if len(absent[m]) > 0 {
			undrawn = append(undrawn, line.Name+" at "+strings.Join(absent[m], ", "))
		}
	}
	if len(undrawn) > 0 {
		c.Notes = append(c.Notes, "Not drawn, for too few plans: "+strings.Join(undrawn, "; ")+".")
	}
	return c
}

// sampleSize shows the counts of a point's means. They differ only for a metric
// that some plans lack.
func sampleSize(sizes []int) string {
	switch {
	case len(sizes) == 0:
		return "n=0"
	case slices.Min(sizes) < slices.Max(sizes):
		return fmt.Sprintf("n=%d-%d", slices.Min(sizes), slices.Max(sizes))
	}
	return fmt.Sprint("n=", sizes[0])
}
