// Package cohort decides on which instances methods can be compared, and accounts
// for the instances that a mean leaves out.
package cohort

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/instances"
)

// An Outcome is what became of one method on one instance.
type Outcome uint8

// The outcomes. All but Plan are reasons why an instance is not in a mean.
const (
	Plan       Outcome = iota // a valid one
	Infeasible                // by any method's proof
	NoPlan                    // the method ended without one
	TimedOut                  // without a plan
	Failed
	Invalid
	Skipped    // the method was not meant to run on it
	Unfinished // the run was interrupted, or is yet to be made
	Unmatched  // the method has a plan, but another of its group has none
	outcomes
)

var words = [outcomes]string{"plan", "infeasible", "no plan", "timed out", "failed", "invalid", "skipped", "unfinished", "unmatched"}

func (o Outcome) String() string { return words[o] }

// Key names the outcome as a field of JSON or a column of CSV.
func (o Outcome) Key() string { return strings.ReplaceAll(words[o], " ", "_") }

// Reasons lists the outcomes other than Plan.
func Reasons() (reasons []Outcome) {
	for o := Plan + 1; o < outcomes; o++ {
		reasons = append(reasons, o)
	}
	return reasons
}

// Legend explains the one reason that does not explain itself.
const Legend = "Unmatched means that the method has a plan, but another in the comparison has none."

// Classify returns the outcome of a run from its solution, its error and the
// judge's verdict, and from what all methods established about the instance.
func Classify(s *instances.Solution, err error, valid *bool, instance instances.Status) Outcome {
	switch {
	case valid != nil && !*valid:
		return Invalid
	case err != nil:
		return Failed
	case s.Status.HasPlan():
		return Plan
	case instance == instances.Infeasible:
		return Infeasible
	case strings.Contains(s.Note, "time limit"):
		return TimedOut
	case strings.HasPrefix(s.Note, "interrupted"):
		return Unfinished
	}
	return NoPlan
}

// Counts has a number of instances for each outcome.
type Counts [outcomes]int

// Total returns the number of instances.
func (c Counts) Total() (total int) {
	for _, n := range c {
		total += n
	}
	return total
}

// Plus returns the sum of two counts.
func (c Counts) Plus(other Counts) Counts {
	for o, n := range other {
		c[o] += n
	}
	return c
}

// LeftOut lists the reasons, as in "9 infeasible, 1 failed", or returns "".
func (c Counts) LeftOut() string {
	var parts []string
	for _, o := range Reasons() {
		if c[o] > 0 {
			parts = append(parts, fmt.Sprint(c[o], " ", o))
		}
	}
	return strings.Join(parts, ", ")
}

// WithoutPlans says in a sentence why the named methods lack plans, for the foot
// of a chart. It returns "" if none does.
func WithoutPlans(names []string, counts []Counts) string {
	var reasons []string
	sharing := map[string][]string{}
	for m, c := range counts {
		c[Unmatched] = 0
		reason := c.LeftOut()
		if reason == "" {
			continue
		}
		if !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
		sharing[reason] = append(sharing[reason], names[m])
	}
	var parts []string
	for _, reason := range reasons {
		who := strings.Join(sharing[reason], ", ")
		if len(names) > 1 && len(sharing[reason]) == len(names) {
			who = "every method"
		}
		parts = append(parts, fmt.Sprintf("%s (%s)", who, reason))
	}
	if len(parts) == 0 {
		return ""
	}
	return "Without a plan: " + strings.Join(parts, "; ") + "."
}
