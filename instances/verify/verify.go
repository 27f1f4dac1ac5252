// Package verify is the judge: it checks anyone's solution against the rules
// of its problem and computes the objective.
//
// It shares no code with the heuristics and the models. From the instance it
// takes the data and, unless routing is free, the list of routes
// that defines the scope.
package verify

import (
	"context"
	"fmt"
	"math"

	"github.com/eonopt/eonopt/instances"
)

// A Rule is something that a solution must respect.
type Rule string

// The rules.
const (
	Known           Rule = "unknown"         // the demands, arcs and modes are the instance's
	Served          Rule = "served"          // a demand has the allocations it needs, and no others
	Route           Rule = "route"           // the arcs form a path or tree from the source to the targets
	InScope         Rule = "scope"           // the route is one that the routing scope allows
	Reach           Rule = "reach"           // no path is longer than the reach
	Protection      Rule = "protection"      // the demand survives the failure of any one link
	Width           Rule = "width"           // channels are as wide as the demand needs
	Band            Rule = "band"            // channels lie within the fibre's slots
	Overlap         Rule = "overlap"         // nothing shares a slot of a fibre at the same time
	Time            Rule = "time"            // intervals fit the demand's window
	Reconfiguration Rule = "reconfiguration" // a malleable demand changes at most Q times
	Claim           Rule = "claim"           // the stated objective and bound agree with the plan
)

// A Violation is one breach of a rule.
type Violation struct {
	Rule    Rule   `json:"rule"`
	Message string `json:"message"`
}

func (v Violation) String() string { return string(v.Rule) + ": " + v.Message }

// A Verdict is the judge's finding.
type Verdict struct {
	Objective  float64     // recomputed; it means nothing unless the solution is valid
	Violations []Violation // at most MaxViolations
}

// MaxViolations is the number of violations after which the judge lists no more.
const MaxViolations = 1000

// Valid reports whether the solution breaks no rule.
func (v Verdict) Valid() bool { return len(v.Violations) == 0 }

// Err returns nil for a valid solution, and otherwise its first violation.
func (v Verdict) Err() error {
	switch len(v.Violations) {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("invalid solution: %s", v.Violations[0])
	}
	return fmt.Errorf("invalid solution: %s (and %d more)", v.Violations[0], len(v.Violations)-1)
}

// Refuse returns the verdict on a solution that is not of the instance at all.
func Refuse(mismatch *instances.MismatchError) (v Verdict) {
	for _, fault := range mismatch.Faults[:min(len(mismatch.Faults), MaxViolations)] {
		v.Violations = append(v.Violations, Violation{Known, fault})
	}
	return v
}

// Check judges a solution's allocations and what it claims about them. It
// cannot tell whether a claim of optimality is true.
func Check(in *instances.Instance, s *instances.Solution) Verdict {
	verdict, _ := Judge(context.Background(), in, s) // only a context can fail it
	return verdict
}

// Judge is Check under a context. If that ends first, it returns its error.
func Judge(ctx context.Context, in *instances.Instance, s *instances.Solution) (Verdict, error) {
	j := &judge{ctx: ctx, in: in, net: &in.Network, scope: in.Scope(ctx)}
	for i, a := range s.Allocations {
		j.checkReferences(i, a)
	}
	if !j.Valid() {
		return j.Verdict, nil
	}
	byDemand := in.ByDemand(s.Allocations)
	for d := 0; d < len(byDemand) && !j.stopped(); d++ {
		j.checkDemand(d, byDemand[d])
	}
	j.checkOverlaps(byDemand)
	if err := ctx.Err(); err != nil {
		return Verdict{Violations: []Violation{{Claim, "the judge was stopped"}}}, err
	}
	if j.Valid() {
		j.Objective = objective(in, byDemand)
		j.checkClaims(s)
	}
	return j.Verdict, nil
}

type judge struct {
	Verdict
	ctx   context.Context
	in    *instances.Instance
	net   *instances.Network
	scope *instances.Scope
}

func (j *judge) stopped() bool { return len(j.Violations) >= MaxViolations || j.ctx.Err() != nil }

// problemRules holds each problem's check of a demand that has allocations.
var problemRules = map[instances.Problem]func(j *judge, d int, own []instances.Allocation){
	instances.Protected: (*judge).checkStatic,
	instances.Multicast: (*judge).checkStatic,
	instances.RSA:       (*judge).checkStatic,
	instances.Malleable: (*judge).checkMalleable,
	instances.Scheduled: (*judge).checkScheduled,
	instances.Deadline:  (*judge).checkDeadline,
}

func (j *judge) report(rule Rule, format string, args ...any) {
	if len(j.Violations) < MaxViolations {
		j.Violations = append(j.Violations, Violation{rule, fmt.Sprintf(format, args...)})
	}
}

func (j *judge) blame(d int, rule Rule, format string, args ...any) {
	j.report(rule, "demand %q: %s", j.in.Demands[d].ID, fmt.Sprintf(format, args...))
}

// checkReferences guards the other checks against indexes out of range.
func (j *judge) checkReferences(i int, a instances.Allocation) {
	if a.Demand < 0 || a.Demand >= len(j.in.Demands) {
		j.report(Known, "allocation %d: the instance has no demand %d", i+1, a.Demand)
		return
	}
	for _, arc := range a.Arcs {
		if arc < 0 || int(arc) >= j.net.NumArcs() {
			j.blame(a.Demand, Known, "the network has no arc %d", arc)
		}
	}
	if j.in.Problem.NamesModes() && (a.Mode < 0 || a.Mode >= len(j.in.Modes)) {
		j.blame(a.Demand, Known, "the instance has no mode %d", a.Mode)
	}
}

func (j *judge) checkDemand(d int, own []instances.Allocation) {
	if len(own) == 0 {
		if !j.in.Objective.Maximised() {
			j.blame(d, Served, "it is not served, and the objective %s lets no demand be blocked", j.in.Objective)
		}
		return
	}
	for _, a := range own {
		if a.First < 0 || a.First > math.MaxInt-max(a.Width, 0) || j.net.Slots > 0 && a.First+a.Width > j.net.Slots {
			j.blame(d, Band, "its slots [%d, %d) do not lie within the band", a.First, a.First+a.Width)
		}
		if a.Backup && !j.in.Demands[d].Protected {
			j.blame(d, Served, "it has a backup but is not protected")
			return
		}
	}
	problemRules[j.in.Problem](j, d, own)
}
