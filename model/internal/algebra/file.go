package algebra

import (
	"bufio"
	"io"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/internal/mathprog"
	"github.com/eonopt/eonopt/internal/text"
)

const (
	usage = "Solve this file with glpsol --math FILE. To have a changed copy solved and its plan judged, " +
		"run eonopt solve INSTANCE --formulation FILE."
	aliases = "The quoted word after a variable is its name in LP files. A constraint marked 'definition' only names " +
		"an expression or rules a variable out. Slots and times are counted from 0, and all else from 1."
	reporting = "The rest of the model prints the plan, a line for each route that is taken. eonopt reads those lines, " +
		"so if you replace variables, print the same from yours."
)

var headings = map[mathprog.Kind]string{
	mathprog.Param: "Sets and parameters", mathprog.Var: "Variables", mathprog.Objective: "Objective", mathprog.Constraint: "Constraints",
}

// Write writes the model and its data as one MathProg file. The legend says
// which of the user's names each number stands for.
func (m *Model) Write(out io.Writer, title string, legend []string) error {
	w := bufio.NewWriter(out)
	comment := func(paragraph string) {
		for _, line := range text.CommentLines(paragraph, 100) {
			w.WriteString(strings.TrimSpace("# "+line) + "\n")
		}
	}
	heading := func(words string) { w.WriteString("\n### " + words + "\n\n") }
	declare := func(s *mathprog.Statement) {
		comment(s.Sentence)
		w.WriteString(s.Source + "\n")
	}
	for _, paragraph := range []string{title, "", usage, "", aliases} {
		comment(paragraph)
	}
	kind := mathprog.Set
	for _, s := range m.Statements {
		if next := max(s.Kind, mathprog.Param); next != kind {
			kind = next
			heading(headings[kind])
		} else if kind == mathprog.Constraint {
			w.WriteString("\n")
		}
		declare(s)
	}
	if len(m.reporting) > 0 {
		heading("Data that only the plan needs")
	}
	for _, s := range m.reporting {
		declare(s)
	}
	w.WriteString("\n# Your own constraints can go here.\n")
	heading("The plan")
	comment(reporting)
	w.WriteString("\n" + m.report)
	heading("The instance")
	w.WriteString("data;\n\n")
	for _, line := range legend {
		comment(line)
	}
	for _, s := range slices.Concat(m.Statements, m.reporting) {
		if !s.IsData() {
			continue
		}
		block, err := m.Data.Block(s)
		if err != nil {
			return err
		}
		if block != "" {
			w.WriteString("\n" + block)
		}
	}
	w.WriteString("\nend;\n")
	return w.Flush()
}
