package verify

import (
	"math"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
)

// roundoff returns a share of a sum of so many terms, none negative, that covers
// its floating-point error. Each addition and product errs by at most 2^-53.
func roundoff(terms int) float64 { return float64(terms+16) * 0x1p-51 }

// checkClaims holds the stated objective, bound and status against the plan. A
// figure may be rounded to six digits, but never by enough to hide a decision.
func (j *judge) checkClaims(s *instances.Solution) {
	if s.Status == instances.Infeasible {
		j.report(Claim, "the solution says that the instance is infeasible, but its own plan is valid")
	}
	if s.Objective == nil && s.Bound == nil {
		return
	}
	scale, terms := j.in.Scale(), 0
	for _, a := range s.Allocations {
		terms += len(a.Arcs)
	}
	slack := min(1e-6*max(1, j.Objective), scale.Grain()/10) + roundoff(terms)*j.Objective
	agrees := func(stated float64) bool { return math.Abs(stated-j.Objective) <= slack }
	if s.Objective != nil && !agrees(*s.Objective) {
		j.report(Claim, "the solution states the objective %s, but its allocations give %s", text.Number(*s.Objective), text.Number(j.Objective))
	}
	switch {
	case s.Bound == nil || agrees(*s.Bound):
	case j.in.Objective.Better(j.Objective, *s.Bound):
		j.report(Claim, "the solution states the bound %s, but its own objective %s is better", text.Number(*s.Bound), text.Number(j.Objective))
	case s.Status == instances.Optimal && !scale.Meets(j.Objective, scale.Round(*s.Bound)):
		j.report(Claim, "the solution says that it is optimal, but its bound %s does not meet its objective %s", text.Number(*s.Bound), text.Number(j.Objective))
	}
}
