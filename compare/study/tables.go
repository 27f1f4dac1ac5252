package study

import (
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/eonopt/eonopt/internal/table"
	"github.com/eonopt/eonopt/internal/text"
)

// tallies yields the sweep as a whole, with a nil point, and then each point.
func (d *sweepDigest) tallies(yield func(*point, *tally) bool) {
	more := yield(nil, d.whole)
	for i := 0; more && i < len(d.points); i++ {
		more = yield(d.points[i], d.byPoint[d.points[i]])
	}
}

// csvPlace returns the sweep and the point as a row of a CSV file starts.
func (d *sweepDigest) csvPlace(p *point) []string {
	if p == nil {
		return []string{table.EscapeCSV(d.Name), "all"}
	}
	return []string{table.EscapeCSV(d.Name), p.csvLabel()}
}

func (d *sweepDigest) csvMethod(m int) string { return table.EscapeCSV(d.methods[m].Name()) }

// fields returns the mean and the margin in full, or nothing where there is none.
func (m *mean) fields() []string {
	fields := make([]string, 2)
	if m.n > 0 {
		fields[0] = strconv.FormatFloat(m.value, 'g', 10, 64)
	}
	if margin := m.margin(); margin != nil {
		fields[1] = strconv.FormatFloat(*margin, 'g', 10, 64)
	}
	return fields
}

func writeSummary(w io.Writer, digests []*sweepDigest) error {
	rows := [][]string{{"sweep", "point", "method", "measure", "n", "mean", "ci95", "proven"}}
	for _, d := range digests {
		for p, t := range d.tallies {
			for m, r := range t.records {
				for _, name := range slices.Sorted(maps.Keys(r.measures)) {
					proven := map[bool]string{true: strconv.Itoa(r.proven)}[name == gapMeasure]
					rows = append(rows, slices.Concat(d.csvPlace(p), []string{d.csvMethod(m), name, strconv.Itoa(r.measures[name].n)}, r.measures[name].fields(), []string{proven}))
				}
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func writeDifferences(w io.Writer, digests []*sweepDigest) error {
	rows := [][]string{{"sweep", "point", "method", "baseline", "n", "difference", "ci95", "relative", "relative_ci95"}}
	for _, d := range digests {
		for p, t := range d.tallies {
			for _, pair := range t.pairs {
				methods := []string{d.csvMethod(pair.method), d.csvMethod(pair.baseline), strconv.Itoa(pair.absolute.n)}
				rows = append(rows, slices.Concat(d.csvPlace(p), methods, pair.absolute.fields(), pair.relative.fields()))
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// interval shows a mean with its margin.
func (m *mean) interval(show func(float64) string) string {
	if m == nil || m.n == 0 {
		return text.Missing
	}
	if margin := m.margin(); margin != nil {
		return show(m.value) + " ± " + show(*margin)
	}
	return show(m.value)
}

func percent(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) }

func (r *record) gap() string {
	gaps := r.measures[gapMeasure]
	if gaps != nil && r.proven < gaps.n {
		return "≤ " + gaps.interval(percent)
	}
	return gaps.interval(percent)
}

func (d *sweepDigest) header() []string {
	return slices.Concat([]string{"method", "runs", string(d.objective)}, d.Metrics, []string{"gap", "gaps (proven)", "time"})
}

func (d *sweepDigest) row(t *tally, m int) []string {
	r := &t.records[m]
	row := []string{d.methods[m].Name(), strconv.Itoa(r.runs), r.measures[objectiveMeasure].interval(text.Measure)}
	if r.failures > 0 {
		row[1] += fmt.Sprintf(" (%d failed)", r.failures)
	}
	for _, name := range d.Metrics {
		row = append(row, r.measures[name].interval(text.Measure))
	}
	gaps, seconds := text.Missing, text.Missing
	if g := r.measures[gapMeasure]; g != nil {
		gaps = fmt.Sprintf("%d (%d)", g.n, r.proven)
	}
	if s := r.measures[secondsMeasure]; s != nil {
		seconds = text.Duration(s.value)
	}
	return append(row, r.gap(), gaps, seconds)
}

func numbersFrom(first int, t *table.Table) *table.Table {
	for i := first; i < len(t.Header); i++ {
		t.Numeric = append(t.Numeric, i)
	}
	return t
}

// wholeTable has a row for each method, over all the sweep's points.
func (d *sweepDigest) wholeTable() *table.Table {
	t := &table.Table{Header: d.header()}
	for m := range d.methods {
		t.Add(d.row(d.whole, m)...)
	}
	return numbersFrom(1, t)
}

func (d *sweepDigest) pointTable() *table.Table {
	t := &table.Table{Header: append([]string{"point"}, d.header()...)}
	for _, p := range d.points {
		for m := range d.methods {
			t.Add(append([]string{d.describe(p, len(p.values))}, d.row(d.byPoint[p], m)...)...)
		}
	}
	return numbersFrom(2, t)
}

func (d *sweepDigest) pairTable() *table.Table {
	t := &table.Table{Header: []string{"method", "less", "instances", "difference in " + string(d.objective), "relative"}}
	for _, p := range d.whole.pairs {
		t.Add(d.methods[p.method].Name(), d.methods[p.baseline].Name(), strconv.Itoa(p.absolute.n), p.absolute.interval(text.Measure), p.relative.interval(percent))
	}
	return numbersFrom(2, t)
}

// describe names a point by its file, or by those of its first axes that vary.
func (d *sweepDigest) describe(p *point, axes int) string {
	if p.values == nil {
		return p.label
	}
	var words []string
	for i, axis := range d.axes()[:axes] {
		if len(axis.Values) > 1 {
			words = append(words, axis.Name+" "+p.values[i])
		}
	}
	return strings.Join(words, ", ")
}

// legend is how to read the tables.
const legend = "Figures are means with the half-width of a 95% confidence interval. " +
	"A gap is to the optimum; with ≤, it is to a proven bound on some instances, and so an upper limit."

func writeLaTeX(w io.Writer, digests []*sweepDigest) error {
	var b strings.Builder
	b.WriteString(table.EscapeLaTeX(legend) + "\n")
	for _, d := range digests {
		fmt.Fprintf(&b, "\n\\subsection*{%s}\n", table.EscapeLaTeX(d.Name))
		for _, t := range []*table.Table{d.wholeTable(), d.pairTable(), d.pointTable()} {
			for rows := range slices.Chunk(t.Rows, 45) { // a tabular cannot break across pages
				part := table.Table{Header: t.Header, Rows: rows, Numeric: t.Numeric}
				b.WriteString("\n\\noindent" + part.LaTeX() + "\\bigskip\n")
			}
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}
