package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/solver"
	"github.com/eonopt/eonopt/solver/highs"
)

// WriteRelaxed writes for a terminal the outcome of a weakened model, which the
// title names, with what the judge makes of it.
func WriteRelaxed(w io.Writer, in *instances.Instance, title string, r solver.Relaxed) error {
	const mostViolations = 10
	page := terminal.title(describe(in))
	switch {
	case r.Doubt != "":
		page += terminal.sentence(fmt.Sprintf("%s gives %s, which proves nothing: %s.", title, text.Value(r.Value), r.Doubt))
	case r.Status == highs.Infeasible:
		page += terminal.sentence(title + " has no solution, so the instance has none.")
	case r.Status == highs.Stopped:
		page += terminal.sentence(fmt.Sprintf("%s was stopped at the value %s and the bound %s.", title, text.Value(r.Value), text.Value(r.Bound)))
	case text.Value(r.Value) == text.Value(r.Bound):
		page += terminal.sentence(fmt.Sprintf("%s gives %s, a bound on the optimum under %s.", title, text.Value(r.Value), scope(in)))
	default:
		page += terminal.sentence(fmt.Sprintf("%s gives %s. With the solver's tolerance, that bounds the optimum under %s by %s.",
			title, text.Value(r.Value), scope(in), text.Value(r.Bound)))
	}
	if r.Verdict != nil {
		page += planText(in, r.Plan)
		if r.Verdict.Valid() {
			page += terminal.sentence("The judge finds this answer valid all the same.")
		} else {
			page += terminal.sentence("The judge finds this answer impossible:")
		}
		for _, v := range r.Verdict.Violations[:min(len(r.Verdict.Violations), mostViolations)] {
			page += terminal.sentence("  " + v.String())
		}
		if more := len(r.Verdict.Violations) - mostViolations; more > 0 {
			page += terminal.sentence(fmt.Sprintf("  and %d more", more))
		}
	}
	_, err := io.WriteString(w, strings.TrimRight(page, "\n")+"\n")
	return err
}
