package study

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/eonopt/eonopt/compare/report"
	"github.com/eonopt/eonopt/internal/await"
	"github.com/eonopt/eonopt/internal/cohort"
	"github.com/eonopt/eonopt/internal/render/chart"
	"github.com/eonopt/eonopt/internal/render/table"
)

// A sweepDigest is all that a sweep's tables and plots need. Its size depends on
// the points and the methods, and not on the repeats.
type sweepDigest struct {
	*sweep
	names   []string // of the methods
	whole   *tally
	byPoint map[*point]*tally
	spread  *chart.Spread
	refuted []error
}

func (x *index) newSweepDigest(ctx context.Context, w *sweep) (*sweepDigest, error) {
	groups, err := await.Value(ctx, func() ([]cohort.Group, error) { return x.groups(w, w.distinct...), nil })
	if err != nil {
		return nil, err
	}
	d := &sweepDigest{sweep: w, whole: newTally(len(w.methods), groups), byPoint: map[*point]*tally{}}
	for _, m := range w.methods {
		d.names = append(d.names, m.Name())
	}
	d.spread = chart.NewSpread(d.names, groups)
	for i := 0; i < len(w.distinct) && ctx.Err() == nil; i++ {
		d.byPoint[w.distinct[i]] = newTally(len(w.methods), x.groups(w, w.distinct[i]))
	}
	return d, ctx.Err()
}

// groups decides which methods are compared with which over some of a sweep's points.
func (x *index) groups(w *sweep, points ...*point) []cohort.Group {
	return cohort.Groups(len(points)*w.Repeats, len(w.methods), func(i, method int) cohort.Outcome {
		at, repeat := points[i/w.Repeats], i%w.Repeats
		switch p := (place{w, at, at.first + repeat, repeat}); {
		case !p.runs(method):
			return cohort.Skipped
		case x.hasPlan(p.number, method):
			return cohort.Plan
		}
		return cohort.NoPlan
	})
}

// reseeded reports whether the repeats are not instances, but seeds for a file.
func (w *sweep) reseeded() bool { return len(w.Instances) > 0 && w.Repeats > 1 }

func (d *sweepDigest) add(p pool) {
	if p.refuted != nil {
		d.refuted = append(d.refuted, p.refuted)
	}
	outcomes, instance := p.outcomes(), p.number
	if d.reseeded() {
		instance = p.point.first
	}
	d.whole.add(instance, p, outcomes)
	d.byPoint[p.point].add(p.number, p, outcomes)
	gaps, gapsToBest := make([]*float64, len(outcomes)), make([]*float64, len(outcomes))
	for m, r := range p.byMethod {
		if r != nil {
			gaps[m], gapsToBest[m] = r.Gap, r.GapToBest
		}
	}
	d.spread.Add(outcomes, gaps, gapsToBest)
}

func (x *index) digests(ctx context.Context) (digests []*sweepDigest, err error) {
	for _, w := range x.sweeps {
		d, err := x.newSweepDigest(ctx, w)
		if err != nil {
			return nil, err
		}
		digests = append(digests, d)
	}
	return digests, x.each(ctx, func(p pool) error {
		if !p.repeated {
			digests[slices.Index(x.sweeps, p.sweep)].add(p)
		}
		return nil
	})
}

// metricsOf lists the papers' metrics that any run reported.
func metricsOf(digests []*sweepDigest) []string {
	names := map[string]*mean{}
	for _, d := range digests {
		for _, r := range d.whole.own {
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
