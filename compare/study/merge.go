package study

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/compare/report"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/arith"
	"github.com/eonopt/eonopt/internal/chart"
	"github.com/eonopt/eonopt/internal/table"
)

// A sweepDigest is all that a sweep's tables and plots need. Its size depends on
// the points and the methods, and not on the repeats.
type sweepDigest struct {
	*sweep
	objective instances.Objective
	whole     *tally
	byPoint   map[*point]*tally
	refuted   []error

	// An even sample of the instances on which every method ran.
	gaps, gapsToBest []chart.Series // by method
	sampled, seen    int
}

const mostSampled = 1000

func newSweepDigest(w *sweep) *sweepDigest {
	d := &sweepDigest{sweep: w, whole: newTally(len(w.methods)), byPoint: map[*point]*tally{}}
	for _, p := range w.points {
		d.byPoint[p] = newTally(len(w.methods))
	}
	for _, m := range w.methods {
		d.gaps, d.gapsToBest = append(d.gaps, chart.Series{Name: m.Name()}), append(d.gapsToBest, chart.Series{Name: m.Name()})
	}
	return d
}

func (d *sweepDigest) add(p place, c *compare.Comparison, results []*compare.Result) {
	d.objective = cmp.Or(d.objective, c.Instance.Objective)
	d.whole.add(c, results)
	d.byPoint[p.point].add(c, results)
	if slices.Contains(results, nil) {
		return
	}
	if d.seen++; d.seen%arith.CeilDiv(len(d.points)*min(d.Repeats, cmp.Or(d.ExactRepeats, d.Repeats)), mostSampled) != 0 {
		return
	}
	d.sampled++
	for m, r := range results {
		if r.Gap != nil {
			d.gaps[m].Y = append(d.gaps[m].Y, 100**r.Gap)
		}
		if r.GapToBest != nil {
			d.gapsToBest[m].Y = append(d.gapsToBest[m].Y, 100**r.GapToBest)
		}
	}
}

func (x *index) digests(ctx context.Context) ([]*sweepDigest, error) {
	digests := make([]*sweepDigest, len(x.sweeps))
	for i, w := range x.sweeps {
		digests[i] = newSweepDigest(w)
	}
	return digests, x.each(ctx, func(p pool) error {
		d := digests[slices.Index(x.sweeps, p.sweep)]
		if p.refuted != nil {
			d.refuted = append(d.refuted, p.refuted)
		}
		if len(p.Results) > 0 {
			d.add(p.place, p.Comparison, p.byMethod)
		}
		return nil
	})
}

// metricsOf lists the papers' metrics that any run reported.
func metricsOf(digests []*sweepDigest) []string {
	names := map[string]*mean{}
	for _, d := range digests {
		for _, r := range d.whole.records {
			maps.Copy(names, r.measures)
		}
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(names)), func(name string) bool {
		return name == objectiveMeasure || name == gapMeasure || name == secondsMeasure
	})
}

func (x *index) writeResults(ctx context.Context, w io.Writer, metrics []string) error {
	out := csv.NewWriter(w)
	if err := out.Write(append(report.CSVHeader(metrics), "sweep", "point", "repeat", "seed")); err != nil {
		return err
	}
	err := x.each(ctx, func(p pool) (err error) {
		for _, row := range report.Rows(p.Comparison) {
			where := []string{table.EscapeCSV(p.Name), p.csvLabel(), strconv.Itoa(p.repeat + 1), strconv.FormatUint(x.seedOf(p.place), 10)}
			err = errors.Join(err, out.Write(append(row.CSV(metrics), where...)))
		}
		return err
	})
	out.Flush()
	return errors.Join(err, out.Error())
}

// csvLabel starts flags with the command that takes them, since a spreadsheet
// would read a leading dash as a formula.
func (p *point) csvLabel() string {
	if p.values == nil {
		return table.EscapeCSV(p.label)
	}
	return p.command
}
