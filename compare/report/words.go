package report

import (
	"fmt"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
)

func describe(in *instances.Instance) string { return in.Name + ": " + task(in) }

// task says what an instance asks.
func task(in *instances.Instance) string {
	goal := "minimise"
	if in.Objective.Maximised() {
		goal = "maximise"
	}
	return fmt.Sprintf("%s, %s on %d nodes, %s %s",
		in.Problem, text.Count(len(in.Demands), "demand"), len(in.Network.Nodes), goal, in.Objective)
}

// scope names the routes among which a result holds.
func scope(in *instances.Instance) string {
	if in.Routing == instances.Candidates && in.PathOrder == instances.ByHops {
		return fmt.Sprintf("candidate routing (k = %d, by hops)", in.K)
	}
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
		return fmt.Sprintf("Optimum %s under %s. Proof: %s.", text.Value(best), scope(in), source)
	case status == instances.Infeasible:
		return fmt.Sprintf("Infeasible under %s.", scope(in))
	case best != nil && bound != nil:
		return fmt.Sprintf("No proven optimum under %s: it lies between %s and %s, and the best plan is within %s. Bound: %s.",
			scope(in), text.Number(min(*best, *bound)), text.Number(max(*best, *bound)), text.UpTo(compare.Gap(best, bound)), source)
	case best != nil:
		return fmt.Sprintf("Best plan %s under %s, with no bound on the optimum.", text.Value(best), scope(in))
	case bound != nil:
		return fmt.Sprintf("No plan was found under %s; any has a value of %s %s.", scope(in), limit, text.Value(bound))
	}
	return fmt.Sprintf("No plan was found under %s.", scope(in))
}
