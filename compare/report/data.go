package report

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/render/table"
)

// A Row is one method's result on one instance, as JSON and CSV give it.
type Row struct {
	Instance  string           `json:"instance"`
	Method    string           `json:"method"`
	Status    instances.Status `json:"status"`
	Objective *float64         `json:"objective"`
	Bound     *float64         `json:"bound"` // the instance's best, whichever method proved it
	Gap       *float64         `json:"gap"`
	Seconds   float64          `json:"seconds"`
	Valid     *bool            `json:"valid"` // nil if there was no plan to judge

	GapIsLimit bool               `json:"gap_is_limit"` // the bound may not be the optimum
	GapToBest  *float64           `json:"gap_to_best"`
	OwnBound   *float64           `json:"own_bound"`
	Problem    instances.Problem  `json:"problem"`
	Routing    instances.Routing  `json:"routing"`
	Note       string             `json:"note,omitempty"`
	Metrics    map[string]float64 `json:"metrics,omitempty"`
}

// Rows returns a row for each result.
func Rows(comparisons ...*compare.Comparison) []Row {
	rows := []Row{}
	for _, c := range comparisons {
		for _, r := range c.Results {
			rows = append(rows, Row{
				Instance: c.Instance.Name, Method: r.Method, Status: r.Status, Objective: r.Objective,
				Bound: c.Bound, Gap: r.Gap, Seconds: r.Seconds, Valid: r.Valid(),
				GapIsLimit: r.Gap != nil && c.Status != instances.Optimal, GapToBest: r.GapToBest, OwnBound: r.Bound,
				Problem: c.Instance.Problem, Routing: c.Instance.Routing, Note: r.Note, Metrics: r.Metrics,
			})
		}
	}
	return rows
}

func writeJSON(w io.Writer, r Report) error {
	comparisons := r.Comparisons
	type skip struct {
		Instance string `json:"instance"`
		Method   string `json:"method"`
		Reason   string `json:"reason"`
	}
	file := struct {
		Results []Row             `json:"results"`
		Skipped []skip            `json:"skipped,omitempty"`
		Summary []compare.Summary `json:"summary,omitempty"`
	}{Results: Rows(comparisons...)}
	for _, c := range comparisons {
		for _, s := range c.Skipped {
			file.Skipped = append(file.Skipped, skip{c.Instance.Name, s.Method, s.Reason})
		}
	}
	if len(comparisons) > 1 {
		file.Summary = compare.Summarise(newOverview(comparisons).comparisons)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(file)
}

// CSVHeader names the columns of Row.CSV.
func CSVHeader(metrics []string) []string {
	return append([]string{
		"instance", "method", "status", "objective", "bound", "gap", "seconds", "valid",
		"gap_is_limit", "gap_to_best", "own_bound", "problem", "routing", "note",
	}, metrics...)
}

func writeCSV(w io.Writer, report Report) error {
	rows, seen := Rows(report.Comparisons...), map[string]float64{}
	for _, r := range rows {
		maps.Copy(seen, r.Metrics)
	}
	metrics := slices.Sorted(maps.Keys(seen))
	records := [][]string{CSVHeader(metrics)}
	for _, r := range rows {
		records = append(records, r.CSV(metrics))
	}
	return csv.NewWriter(w).WriteAll(records)
}

// CSV returns the row's fields, and then the given metrics.
func (r Row) CSV(metrics []string) []string {
	valid := ""
	if r.Valid != nil {
		valid = strconv.FormatBool(*r.Valid)
	}
	record := []string{
		table.EscapeCSV(r.Instance), table.EscapeCSV(r.Method), string(r.Status), exactly(r.Objective), exactly(r.Bound),
		exactly(r.Gap), exactly(&r.Seconds), valid, strconv.FormatBool(r.GapIsLimit), exactly(r.GapToBest), exactly(r.OwnBound),
		string(r.Problem), string(r.Routing), table.EscapeCSV(r.Note),
	}
	for _, name := range metrics {
		if v, measured := r.Metrics[name]; measured {
			record = append(record, exactly(&v))
		} else {
			record = append(record, "")
		}
	}
	return record
}

// exactly writes a value in full, and nothing for one that is missing.
func exactly(v *float64) string {
	if v == nil {
		return ""
	}
	return strconv.FormatFloat(*v, 'f', -1, 64)
}
