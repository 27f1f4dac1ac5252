package study

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"
)

// A mean is a running mean and variance (Welford), with a value for each instance.
type mean struct {
	moments

	// The latest instance, whose value is the mean of its runs so far.
	instance, runs int
	sum            float64
	before         moments
}

type moments struct {
	n            int
	value, sumSq float64
}

func (m *moments) add(x float64) {
	m.n++
	delta := x - m.value
	m.value += delta / float64(m.n)
	m.sumSq += delta * (x - m.value)
}

// addRun counts an instance once however many runs it has. They must come in a row.
func (m *mean) addRun(instance int, x float64) {
	if m.runs == 0 || instance != m.instance {
		m.instance, m.runs, m.sum, m.before = instance, 0, 0, m.moments
	}
	m.runs++
	m.sum += x
	m.moments = m.before
	m.add(m.sum / float64(m.runs))
}

// margin returns the half-width of the 95% confidence interval by Student's t,
// or nil for fewer than two values.
func (m *moments) margin() *float64 {
	if m.n < 2 {
		return nil
	}
	return new(quantile(m.n-1) * math.Sqrt(m.sumSq/float64(m.n-1)/float64(m.n)))
}

// quantiles has the results of quantile, which is slow beside all else in a table.
var quantiles sync.Map

func quantile(freedom int) float64 {
	known, _ := quantiles.Load(freedom)
	if t, found := known.(float64); found {
		return t
	}
	t := distuv.StudentsT{Sigma: 1, Nu: float64(freedom)}.Quantile(0.975)
	quantiles.Store(freedom, t)
	return t
}
