package milp

import "math"

// A Matrix is a model as solvers take it: plain arrays, rows compressed.
type Matrix struct {
	Maximize           bool
	Cost, Lower, Upper []float64 // by column
	Integer            []bool
	RowLower, RowUpper []float64
	RowStart, Column   []int32 // row i has the entries from RowStart[i] to the next start
	Value              []float64
}

// Matrix returns the model's arrays.
func (m *Model) Matrix() *Matrix {
	x := &Matrix{
		Maximize: m.maximize, Cost: make([]float64, len(m.columns)),
		Column: make([]int32, 0, len(m.terms)), Value: make([]float64, 0, len(m.terms)),
	}
	for _, t := range m.objective {
		x.Cost[t.Var] = t.Coef
	}
	for _, c := range m.columns {
		x.Lower, x.Upper = append(x.Lower, c.lower), append(x.Upper, c.upper)
		x.Integer = append(x.Integer, c.symbol.Kind != Continuous)
	}
	for _, r := range m.rows {
		lower, upper := r.rhs, r.rhs
		switch r.relation {
		case AtMost:
			lower = math.Inf(-1)
		case AtLeast:
			upper = math.Inf(1)
		case Equal:
		}
		x.RowLower, x.RowUpper = append(x.RowLower, lower), append(x.RowUpper, upper)
		x.RowStart = append(x.RowStart, int32(len(x.Column)))
		for _, t := range m.terms[r.from:r.to] {
			x.Column, x.Value = append(x.Column, int32(t.Var)), append(x.Value, t.Coef)
		}
	}
	return x
}
