package report

import (
	"fmt"
	"math"
	"strconv"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
)

const missing = "-"

// describe says what an instance asks.
func describe(in *instances.Instance) string {
	goal := "minimise"
	if in.Objective.Maximised() {
		goal = "maximise"
	}
	return fmt.Sprintf("%s: %s, %s on %d nodes, %s %s",
		in.Name, in.Problem, text.Count(len(in.Demands), "demand"), len(in.Network.Nodes), goal, in.Objective)
}

// scope names the routes among which a result holds.
func scope(in *instances.Instance) string {
	if in.Routing == instances.Candidates {
		return fmt.Sprintf("candidate routing (k = %d)", in.K)
	}
	return string(in.Routing) + " routing"
}

// conclusion says what is known about the optimum.
func conclusion(in *instances.Instance, status instances.Status, best, bound *float64, source string) string {
	limit := "at least"
	if in.Objective.Maximised() {
		limit = "at most"
	}
	switch {
	case status == instances.Optimal:
		return fmt.Sprintf("Optimum %s under %s. Proof: %s.", value(best), scope(in), source)
	case status == instances.Infeasible:
		return fmt.Sprintf("Infeasible under %s.", scope(in))
	case best != nil && bound != nil:
		return fmt.Sprintf("No proven optimum under %s: it lies between %s and %s, and the best plan is within %s. Bound: %s.",
			scope(in), text.Number(min(*best, *bound)), text.Number(max(*best, *bound)), upTo(compare.Gap(best, bound)), source)
	case best != nil:
		return fmt.Sprintf("Best plan %s under %s, with no bound on the optimum.", value(best), scope(in))
	case bound != nil:
		return fmt.Sprintf("No plan was found under %s; any has a value of %s %s.", scope(in), limit, value(bound))
	}
	return fmt.Sprintf("No plan was found under %s.", scope(in))
}

func value(v *float64) string {
	if v == nil {
		return missing
	}
	return text.Number(*v)
}

// percent shows a share, and never shows a gap that is not zero as zero.
func percent(share *float64) string {
	switch {
	case share == nil:
		return missing
	case *share == 0:
		return "0%"
	case *share < 1e-4:
		return "<0.01%"
	}
	return fmt.Sprintf("%.2f%%", 100**share)
}

// upTo shows an upper limit on a gap, rounded up so that it stays one.
func upTo(share *float64) string {
	if share == nil {
		return missing
	}
	return percent(new(math.Ceil(*share*1e4-1e-9) / 1e4))
}

// gap shows a gap, marked if it is only an upper limit.
func gap(share *float64, limit bool) string {
	if limit && share != nil {
		return "≤ " + upTo(share)
	}
	return percent(share)
}

func duration(seconds float64) string {
	switch {
	case seconds < 1e-3:
		return fmt.Sprintf("%.0f µs", seconds*1e6)
	case seconds < 1:
		return fmt.Sprintf("%.1f ms", seconds*1e3)
	}
	return fmt.Sprintf("%.2f s", seconds)
}

// measure shows a metric to four significant digits, or whole.
func measure(v float64) string {
	if math.Abs(v) >= 1000 {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 4, 64)
}
