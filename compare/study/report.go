package study

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/eonopt/eonopt/internal/atomicfile"
	"github.com/eonopt/eonopt/internal/chart"
	"github.com/eonopt/eonopt/internal/page"
	"github.com/eonopt/eonopt/internal/suggest"
	"github.com/eonopt/eonopt/internal/table"
	"github.com/eonopt/eonopt/internal/text"
)

// An Outcome is the state of a study.
type Outcome struct {
	Runs, Missing, Failed int
	Tables                string // each sweep's means, for a terminal
	Warnings              []string
}

func (o Outcome) String() string {
	words := fmt.Sprintf("%s of %s runs are done", text.Thousands(o.Runs-o.Missing), text.Thousands(o.Runs))
	if o.Failed > 0 {
		words += fmt.Sprintf(", of which %d failed", o.Failed)
	}
	return words + "."
}

// Report writes the folder's tables, plots and page from the runs that it holds.
// The command is for the page. If a plan refutes a proof, the files are written
// without the proofs on that instance, and the error wraps bounds.ErrContradiction.
func (f *Folder) Report(ctx context.Context, command string) (Outcome, error) {
	for {
		x, err := f.index(ctx)
		if err != nil {
			return Outcome{}, err
		}
		outcome, err := x.report(ctx, command)
		if err != nil || outcome.Missing == 0 {
			return outcome, err
		}
		// Another shard may have finished the study, and had its report replaced by this one.
		x, err = f.index(ctx)
		if err != nil {
			return outcome, err
		}
		if _, missing, err := x.count(ctx, Shard{}); err != nil || missing > 0 {
			return outcome, err
		}
	}
}

//go:embed body.html
var bodyTemplate string

type sweepView struct {
	Name, Setting        string
	Whole, Pairs, Points *table.Table
	Charts               []chart.Chart
}

func (x *index) report(ctx context.Context, command string) (o Outcome, err error) {
	digests, err := x.digests(ctx)
	if err != nil {
		return o, err
	}
	o.Runs, o.Missing, err = x.count(ctx, Shard{})
	if err != nil {
		return o, err
	}
	var views []sweepView
	var charts []chart.Chart
	var refuted []error
	for i, d := range digests {
		for _, r := range d.whole.records {
			o.Failed += r.failures
		}
		refuted = append(refuted, d.refuted...)
		view := sweepView{Name: d.Name, Setting: d.setting(), Whole: d.wholeTable(), Pairs: d.pairTable(), Charts: d.plots(i + 1)}
		if len(d.points) > 1 {
			view.Points = d.pointTable()
		}
		views, charts = append(views, view), append(charts, view.Charts...)
		o.Tables += text.Printable(d.Name+": "+view.Setting) + "\n\n" + view.Whole.Text() + "\n"
		o.Warnings = append(o.Warnings, d.unknownMetrics()...)
	}
	html := page.Page{
		Title: "eonopt: " + x.name,
		Body:  map[string]any{"Title": x.name, "Answer": o.String(), "Legend": legend, "Sweeps": views},
		Facts: [][2]string{{"Command", command}, {"Seed", strconv.FormatUint(x.seed, 10)}, {"Threads", fmt.Sprint(x.threads, " for each run")}},
	}
	write := func(name string, content func(io.Writer) error) error {
		return atomicfile.Write(filepath.Join(x.dir, name), content)
	}
	return o, errors.Join(
		write("results.csv", func(w io.Writer) error { return x.writeResults(ctx, w, metricsOf(digests)) }),
		write("summary.csv", func(w io.Writer) error { return writeSummary(w, digests) }),
		write("differences.csv", func(w io.Writer) error { return writeDifferences(w, digests) }),
		write("tables.tex", func(w io.Writer) error { return writeLaTeX(w, digests) }),
		write("report.html", func(w io.Writer) error { return html.Write(w, bodyTemplate) }),
		chart.Save(filepath.Join(x.dir, "plots"), charts),
		errors.Join(refuted...),
	)
}

// unknownMetrics explains each metric that is asked for, but that no plan had.
func (d *sweepDigest) unknownMetrics() (warnings []string) {
	known := metricsOf([]*sweepDigest{d})
	planned := slices.ContainsFunc(d.whole.records, func(r record) bool { return r.measures[objectiveMeasure] != nil })
	for _, name := range d.Metrics {
		if planned && !slices.Contains(known, name) {
			warnings = append(warnings, fmt.Sprintf("%s: no run has the metric %q; %s", d.Name, name, suggest.Hint(name, known)))
		}
	}
	return warnings
}

// setting says what a sweep ran.
func (d *sweepDigest) setting() string {
	words := []string{text.Count(len(d.points), "point") + " x " + text.Count(d.Repeats, "repeat")}
	for _, axis := range d.axes() {
		if axis.Values[0] != "" {
			words = append(words, axis.Name+" "+strings.Join(axis.Values, ", "))
		}
	}
	return strings.Join(append(words, "time limit "+d.TimeLimit), "; ")
}
