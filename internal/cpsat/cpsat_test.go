package cpsat

import (
	"context"
	"strings"
	"testing"
)

// stack asks whether intervals with the given sizes fit below a limit.
func stack(limit int64, sizes ...int64) (*Model, []Var) {
	m := &Model{}
	top := m.NewVar(0, limit)
	var starts []Var
	var intervals []Interval
	for _, size := range sizes {
		start := m.NewVar(0, limit)
		starts = append(starts, start)
		m.Require(-Unbounded, Sum{[]Var{start, top}, []int64{1, -1}, size}, 0)
		intervals = append(intervals, m.NewInterval(Sum{[]Var{start}, []int64{1}, 0}, Sum{Constant: size}, Sum{[]Var{start}, []int64{1}, size}, Always))
	}
	m.NoOverlap(intervals)
	return m, starts
}

func TestItSolvesAndRefutes(t *testing.T) {
	m, starts := stack(5, 2, 3)
	r, err := Solve(t.Context(), m, Options{})
	if err != nil || r.Status != Solved || r.Values[starts[0]]+r.Values[starts[1]] < 2 {
		t.Errorf("got %+v, %v", r, err)
	}
	m, _ = stack(4, 2, 3)
	if r, err := Solve(t.Context(), m, Options{}); err != nil || r.Status != Infeasible {
		t.Errorf("in too narrow a band: got %+v, %v", r, err)
	}
}

func TestABadModelIsAnError(t *testing.T) {
	m := &Model{}
	m.NoOverlap([]Interval{7})
	if _, err := Solve(t.Context(), m, Options{}); err == nil || !strings.Contains(err.Error(), "refused the model") {
		t.Errorf("got %v", err)
	}
}

func TestAStoppedSolveClaimsNothingFalse(t *testing.T) {
	if _, err := Find(t.Context()); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m, _ := stack(5, 2, 3)
	if r, err := Solve(ctx, m, Options{}); err != nil || r.Status == Infeasible {
		t.Errorf("got %+v, %v", r, err)
	}
}
