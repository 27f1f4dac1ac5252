// Package heuristics lists the published heuristics under the names that the
// commands use. The algorithms are in a package for each paper.
package heuristics

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/suggest"
	"github.com/eonopt/eonopt/internal/trace"
)

// A Heuristic is a published algorithm with its parameters set.
type Heuristic struct {
	Name     string
	Problem  instances.Problem
	Summary  string
	Params   []Param
	Variants []string // settings that a comparison runs beside the defaults

	run      runner
	settings string
	values   map[string]float64 // of the parameters that were set
}

type runner func(context.Context, *instances.Instance, arguments) (*instances.Solution, error)

// arguments are the values of the parameters, and the seed.
type arguments struct {
	values map[string]float64
	seed   uint64
}

// A Param is a setting of a heuristic.
type Param struct {
	Name    string
	Default string // empty if it depends on the instance
	Summary string

	parse func(string) (float64, error)
}

// All lists the heuristics of every problem, with default parameters.
func All() []Heuristic {
	var all []Heuristic
	for _, p := range instances.Problems() {
		all = append(all, For(p)...)
	}
	return all
}

// For lists the heuristics of a problem, with default parameters.
func For(problem instances.Problem) []Heuristic {
	list := slices.Clone(papers[problem].heuristics)
	for i := range list {
		list[i].Problem = problem
	}
	return list
}

// Lineup yields a problem's heuristics, each followed by its variants, under the
// names that they have as methods.
func Lineup(problem instances.Problem) iter.Seq2[string, Heuristic] {
	return func(yield func(string, Heuristic) bool) {
		for _, h := range For(problem) {
			if !yield(h.Name, h) {
				return
			}
			for _, settings := range h.Variants {
				if variant, err := h.With(settings); err == nil && !yield(h.Name+":"+settings, variant) {
					return
				}
			}
		}
	}
}

// Metrics returns the measures that the instance's paper takes of a valid plan.
func Metrics(in *instances.Instance, plan []instances.Allocation) map[string]float64 {
	return papers[in.Problem].metrics(in, plan)
}

// With returns the heuristic with parameters set from text such as
// "alpha=0:beta=0.6". A switch may be named without a value.
func (h Heuristic) With(settings string) (Heuristic, error) {
	h.settings, h.values = settings, map[string]float64{}
	var names []string
	for _, p := range h.Params {
		names = append(names, p.Name)
	}
	for setting := range strings.FieldsFuncSeq(settings, func(r rune) bool { return r == ':' }) {
		name, value, _ := strings.Cut(setting, "=")
		i := slices.Index(names, name)
		if i < 0 {
			return h, fmt.Errorf("%s: %w", h.Name, suggest.Unknown("parameter", name, names))
		}
		v, err := h.Params[i].parse(value)
		if err != nil {
			return h, fmt.Errorf("%s: %s=%s: %w", h.Name, name, value, err)
		}
		h.values[name] = v
	}
	return h, nil
}

// On returns the heuristic as it is defined for a problem, with the same
// settings. A few names, such as ksp-ff, belong to several problems.
func (h Heuristic) On(problem instances.Problem) (Heuristic, error) {
	if problem == h.Problem {
		return h, nil
	}
	var problems []string
	for _, namesake := range All() {
		if namesake.Name != h.Name {
			continue
		}
		if namesake.Problem == problem {
			return namesake.With(h.settings)
		}
		problems = append(problems, string(namesake.Problem))
	}
	return h, fmt.Errorf("it is a heuristic for the %s problem, not for %s", strings.Join(problems, " or "), problem)
}

// WithTrace returns a context in which a heuristic tells each decision, a line
// at a time.
func WithTrace(ctx context.Context, tell func(line string)) context.Context {
	return trace.With(ctx, tell)
}

// Run runs the heuristic on an instance of a problem that it is for. The plan is neither
// judged nor scored: package compare does that. If a demand that must be served
// cannot be, the status is Unknown.
func (h Heuristic) Run(ctx context.Context, in *instances.Instance, seed uint64) (*instances.Solution, error) {
	h, err := h.On(in.Problem)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", h.Name, err)
	}
	args := arguments{map[string]float64{}, seed}
	for _, p := range h.Params {
		if v, set := h.values[p.Name]; set {
			args.values[p.Name] = v
		} else if p.Default != "" {
			v, err := p.parse(p.Default)
			if err != nil {
				return nil, err
			}
			args.values[p.Name] = v
		}
	}
	return h.run(ctx, in, args)
}

func number(low, high float64) func(string) (float64, error) {
	return func(s string) (float64, error) {
		v, err := strconv.ParseFloat(s, 64)
		if err != nil || !(v >= low && v <= high) {
			return 0, fmt.Errorf("expected a number from %g to %g", low, high)
		}
		return v, nil
	}
}

func count(high float64) func(string) (float64, error) {
	return func(s string) (float64, error) {
		v, err := number(1, high)(s)
		if err != nil || v != math.Trunc(v) {
			return 0, fmt.Errorf("expected a whole number from 1 to %g", high)
		}
		return v, nil
	}
}

// oneOf parses a word into its position among the choices.
func oneOf(choices ...string) func(string) (float64, error) {
	return func(s string) (float64, error) {
		if i := slices.Index(choices, s); i >= 0 {
			return float64(i), nil
		}
		return 0, errors.New(suggest.Hint(s, choices))
	}
}

func onOff(s string) (float64, error) {
	switch strings.ToLower(s) {
	case "", "on", "true", "yes", "1":
		return 1, nil
	case "off", "false", "no", "0":
		return 0, nil
	}
	return 0, fmt.Errorf("expected on or off, not %q", s)
}
