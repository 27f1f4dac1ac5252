// Package explain writes a formulation as a textbook would. It reads the same
// object that the solver is given, so the two cannot drift apart.
package explain

import (
	"fmt"
	"io"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/suggest"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/model"
)

// Write explains a model of an instance as "text", "markdown", or "latex",
// which is a whole document.
func Write(w io.Writer, format string, in *instances.Instance, m *model.Model) error {
	s, known := styles[format]
	if !known {
		return suggest.Unknown("format", format, []string{"text", "markdown", "latex"})
	}
	o, size := m.Outline(), m.Size()
	var b strings.Builder
	b.WriteString(s.begin + s.title(fmt.Sprintf("Formulation %s of the %s problem", m.Formulation, in.Problem)))
	b.WriteString(s.paragraph(fmt.Sprintf("It is %s. For %s, under %s routing, it has %s (%d integer), %s and %s.",
		m.Summary, in.Name, in.Routing, text.Count(size.Variables, "variable"), size.Integers,
		text.Count(size.Constraints, "constraint"), text.Count(size.Coefficients, "coefficient"))))
	var variables []term
	for _, v := range o.Variables {
		variables = append(variables, term{latex: v.LaTeX, says: fmt.Sprintf("%s (%d %s, named %s)", v.Says, v.Count, v.Kind, v.Name)})
	}
	b.WriteString(s.heading("Sets") + s.terms(used(sets(in), o)))
	if given := used(parameters(in), o); len(given) > 0 {
		b.WriteString(s.heading("Parameters") + s.terms(given))
	}
	b.WriteString(s.heading("Variables") + s.terms(variables))
	sense := map[bool]string{false: `\min \quad `, true: `\max \quad `}[o.Maximize]
	b.WriteString(s.heading("Objective") + s.paragraph(o.Objective.Says+equation(" (", o.Objective.Equation, ")")) + s.formula(sense+o.Objective.LaTeX))
	b.WriteString(s.heading("Constraints"))
	for _, c := range o.Constraints {
		b.WriteString(s.family(c.Name, text.Count(c.Count, "row")+equation(", ", c.Equation, ""), c.Says) + s.formula(c.LaTeX) + s.code(c.Example))
	}
	b.WriteString(s.heading("Names"))
	for _, line := range m.Key() {
		b.WriteString(s.paragraph(line))
	}
	_, err := io.WriteString(w, strings.TrimRight(b.String(), "\n")+"\n"+s.end)
	return err
}

func equation(before, number, after string) string {
	if number == "" {
		return ""
	}
	return before + "the paper's equation " + number + after
}
