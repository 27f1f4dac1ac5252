package study

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
)

// A Study is a spec laid out as numbered instances and runs.
type Study struct {
	name      string
	problem   instances.Problem
	seed      uint64
	threads   int
	sweeps    []*sweep
	instances int
	stride    int // instance i has the runs from i x stride on
}

type sweep struct {
	Sweep
	limit    time.Duration
	methods  []compare.Method
	points   []*point
	distinct []*point // those that are not repeated
	first    int      // its first instance; each point has Repeats in a row
}

// Limits on a study, far above real use.
const maxRuns, maxPoints, maxMethods = 50_000_000, 20_000, 1000

// New checks a spec and lays it out.
func New(spec *Spec, overrides Overrides) (*Study, error) {
	if _, err := instances.ParseProblem(string(spec.Problem)); err != nil {
		return nil, err
	}
	if spec.Threads < 0 {
		return nil, errors.New("threads must not be negative")
	}
	s := &Study{name: spec.Name, problem: spec.Problem, seed: spec.Seed, threads: cmp.Or(spec.Threads, 1)}
	for _, w := range spec.resolved(overrides) {
		laid, err := newSweep(spec, w)
		if err == nil && slices.ContainsFunc(s.sweeps, func(other *sweep) bool { return other.Name == w.Name }) {
			err = errors.New("an earlier sweep has the same name")
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", w.Name, err)
		}
		laid.number(s.instances)
		s.sweeps = append(s.sweeps, laid)
		s.instances, s.stride = s.instances+len(laid.points)*w.Repeats, max(s.stride, len(laid.methods))
		if s.instances*s.stride > maxRuns {
			return nil, fmt.Errorf("the study has over %d runs; split it, or lower the repeats", maxRuns)
		}
	}
	return s, nil
}

func newSweep(spec *Spec, w Sweep) (laid *sweep, err error) {
	if w.Repeats < 1 || w.Repeats > maxRuns || w.ExactRepeats < 0 {
		return nil, fmt.Errorf("repeats must be from 1 to %d, and exact_repeats not negative", maxRuns)
	}
	laid = &sweep{Sweep: w}
	if laid.limit, err = text.ParseDuration(w.TimeLimit); err != nil {
		return nil, fmt.Errorf("time_limit: %w", err)
	}
	if laid.methods, err = parseMethods(spec.Problem, w.Methods); err != nil {
		return nil, err
	}
	switch {
	case len(w.Instances) == 0:
		laid.points, err = drawnPoints(spec, w)
	case len(w.Networks)+len(w.Traffic) > 0:
		err = errors.New("give either instances, or networks and traffic")
	default:
		laid.points, err = filePoints(spec, w.Instances)
	}
	return laid, err
}

func parseMethods(problem instances.Problem, names []string) (methods []compare.Method, err error) {
	if len(names) == 0 {
		return compare.DefaultMethods(problem), nil
	}
	for len(names) > 0 {
		name := names[0]
		if names = names[1:]; len(methods)+len(names) > maxMethods {
			return nil, fmt.Errorf("there are over %d methods; make the grids coarser", maxMethods)
		}
		if grid := expand(name); grid != nil {
			names = append(grid, names...)
			continue
		}
		m, err := compare.ParseMethod(name)
		if err != nil {
			return nil, err
		}
		if err := compare.Applies(m, &instances.Instance{Problem: problem}, compare.Options{}); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if slices.ContainsFunc(methods, func(other compare.Method) bool { return other.Name() == m.Name() }) {
			return nil, fmt.Errorf("the method %s is listed twice", name)
		}
		methods = append(methods, m)
	}
	return methods, nil
}

// expand returns a method once for each value of its first grid, "={a,b}", or
// nil if it has none.
func expand(name string) (names []string) {
	before, rest, _ := strings.Cut(name, "={")
	values, after, closed := strings.Cut(rest, "}")
	if !closed {
		return nil
	}
	for value := range strings.SplitSeq(values, ",") {
		names = append(names, before+"="+strings.TrimSpace(value)+after)
	}
	return names
}

// A place is one instance of a study.
type place struct {
	*sweep
	*point
	number, repeat int // both from 0
}

func (s *Study) place(number int) place {
	i, exact := slices.BinarySearchFunc(s.sweeps, number, func(w *sweep, n int) int { return cmp.Compare(w.first, n) })
	if !exact {
		i--
	}
	w := s.sweeps[i]
	return place{w, w.points[(number-w.first)/w.Repeats], number, (number - w.first) % w.Repeats}
}

// runs reports whether a method of the sweep is run on this instance.
func (p place) runs(method int) bool {
	if p.repeated {
		return false
	}
	name, _, _ := strings.Cut(p.methods[method].Name(), ":")
	return p.ExactRepeats == 0 || p.repeat < p.ExactRepeats || !slices.Contains([]string{"exact", "milp", "search"}, name)
}

// A Shard is one of Count parts of a study, counted from 1. The zero value is the whole.
type Shard struct{ Index, Count int }

// ParseShard reads "I/N".
func ParseShard(s string) (shard Shard, err error) {
	_, err = fmt.Sscanf(s, "%d/%d", &shard.Index, &shard.Count)
	if err != nil || shard.String() != s || shard.Index < 1 || shard.Index > shard.Count {
		return Shard{}, fmt.Errorf("shard %q: expected I/N, with I from 1 to N", s)
	}
	return shard, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

func (s Shard) has(number int) bool { return s.Count == 0 || shardOf(number, s.Count) == s.Index }

// shardOf deals out the instances by a hash, since slow ones recur at fixed intervals.
func shardOf(number, shards int) int {
	return 1 + (number+int(uint32(number/shards)*2654435761>>16))%shards
}
