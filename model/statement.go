package model

import (
	"context"
	"io"
	"slices"

	"github.com/eonopt/eonopt/internal/mathprog"
	"github.com/eonopt/eonopt/model/internal/algebra"
	"github.com/eonopt/eonopt/model/milp"
)

// Drop removes a family of constraints, to show what it is there for.
func (m *Model) Drop(family string) error {
	if slices.Contains(m.dropped, family) {
		return nil
	}
	if err := m.Model.Drop(family); err != nil {
		return err
	}
	m.dropped = append(m.dropped, family)
	m.Title += ", without " + family
	return nil
}

// Dropped lists the families that Drop has removed.
func (m *Model) Dropped() []string { return slices.Clone(m.dropped) }

// WriteMathProg writes the formulation in GNU MathProg, with the instance's data.
// It has the same optimum and the same linear relaxation as the LP file.
func (m *Model) WriteMathProg(ctx context.Context, w io.Writer) error {
	stated, err := algebra.State(ctx, m.in, m.name, m.dropped)
	if err != nil {
		return err
	}
	return stated.Write(w, m.Title, positions(m.in, false))
}

// Outline returns the model's families, each with the LaTeX of its statement.
func (m *Model) Outline() milp.Outline {
	o := m.Model.Outline()
	stated, err := algebra.State(context.Background(), m.in, m.name, m.dropped)
	if err != nil {
		return o
	}
	latex := mathprog.LaTeX.For(stated.Statements)
	find := func(test func(*mathprog.Statement) bool) string {
		i := slices.IndexFunc(stated.Statements, test)
		if i < 0 {
			return ""
		}
		if s := stated.Statements[i]; s.Kind == mathprog.Constraint && s.Indexed() {
			return latex.Formula(s) + ` \quad ` + latex.Quantifier(s)
		}
		return latex.Term(stated.Statements[i])
	}
	o.Objective.LaTeX = find(func(s *mathprog.Statement) bool { return s.Kind == mathprog.Objective })
	for i, v := range o.Variables {
		o.Variables[i].LaTeX = find(func(s *mathprog.Statement) bool { return s.Kind == mathprog.Var && s.Alias == v.Name })
	}
	for i, c := range o.Constraints {
		o.Constraints[i].LaTeX = find(func(s *mathprog.Statement) bool { return algebra.Family(s) == c.Name })
	}
	return o
}
