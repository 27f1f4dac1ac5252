package study

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
)

// A mean is a running mean and variance (Welford).
type mean struct {
	n            int
	value, sumSq float64
}

func (m *mean) add(x float64) {
	m.n++
	delta := x - m.value
	m.value += delta / float64(m.n)
	m.sumSq += delta * (x - m.value)
}

// margin returns the half-width of the 95% confidence interval by Student's t,
// or nil for fewer than two values.
func (m *mean) margin() *float64 {
	if m.n < 2 {
		return nil
	}
	t := distuv.StudentsT{Sigma: 1, Nu: float64(m.n - 1)}.Quantile(0.975)
	return new(t * math.Sqrt(m.sumSq/float64(m.n-1)/float64(m.n)))
}

// A record is what one method did at a point, or over a sweep.
type record struct {
	runs, failures int
	proven         int // of the instances on which it has a gap
	measures       map[string]*mean
}

// The measures that every run has, beside its paper's metrics.
const objectiveMeasure, gapMeasure, secondsMeasure = "objective", "gap", "seconds"

func (r *record) measure(name string) *mean {
	if r.measures == nil {
		r.measures = map[string]*mean{}
	}
	if r.measures[name] == nil {
		r.measures[name] = &mean{}
	}
	return r.measures[name]
}

func (r *record) add(result compare.Result, proven bool) {
	if r.runs++; result.Err != nil {
		r.failures++
		return
	}
	r.measure(secondsMeasure).add(result.Seconds)
	if result.Objective != nil {
		r.measure(objectiveMeasure).add(*result.Objective)
	}
	if result.Gap != nil {
		if r.measure(gapMeasure).add(*result.Gap); proven {
			r.proven++
		}
	}
	for name, value := range result.Metrics {
		r.measure(name).add(value)
	}
}

// A pair is the differences in the objective between a method and an earlier
// one, on the instances where both have a plan.
type pair struct {
	method, baseline   int
	absolute, relative mean
}

// A tally sums up some instances of a sweep.
type tally struct {
	records []record // by method
	pairs   []pair
}

// mostPaired is the most methods that are all paired. More are each paired with the first.
const mostPaired = 12

func newTally(methods int) *tally {
	t := &tally{records: make([]record, methods)}
	for method := range methods {
		for baseline := 0; baseline < method && (baseline == 0 || methods <= mostPaired); baseline++ {
			t.pairs = append(t.pairs, pair{method: method, baseline: baseline})
		}
	}
	return t
}

// add counts an instance. Results are by method, and nil where it has not run.
func (t *tally) add(c *compare.Comparison, results []*compare.Result) {
	for m, r := range results {
		if r != nil {
			t.records[m].add(*r, c.Status == instances.Optimal)
		}
	}
	for i := range t.pairs {
		p := &t.pairs[i]
		if a, b := results[p.method], results[p.baseline]; a != nil && b != nil && a.Objective != nil && b.Objective != nil {
			if p.absolute.add(*a.Objective - *b.Objective); *b.Objective != 0 {
				p.relative.add((*a.Objective - *b.Objective) / *b.Objective)
			}
		}
	}
}
