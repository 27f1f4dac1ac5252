package milp

import (
	"bufio"
	"fmt"
	"io"

	"github.com/eonopt/eonopt/internal/text"
)

// WriteMPS writes the model in free MPS format. Solvers do not agree on how
// MPS says "maximise", so such an objective is negated and minimised.
func (m *Model) WriteMPS(out io.Writer) error {
	w := bufio.NewWriter(out)
	if m.maximize {
		m.writeComment(w, "*", "It is negated here and minimised: change the sign of the solver's value.")
	} else {
		m.writeComment(w, "*")
	}
	fmt.Fprint(w, "NAME model FREE\nROWS\n N objective\n")
	names := make([]string, len(m.rows))
	for i, r := range m.rows {
		names[i] = r.name()
		fmt.Fprintf(w, " %c %s\n", "LEG"[r.relation], names[i])
	}
	m.writeColumns(w, names)
	fmt.Fprintln(w, "RHS")
	for i, r := range m.rows {
		if r.rhs != 0 {
			fmt.Fprintf(w, " rhs %s %s\n", names[i], text.AllDigits(r.rhs))
		}
	}
	fmt.Fprintln(w, "BOUNDS")
	for v, c := range m.columns {
		fmt.Fprintf(w, " LO bound %[1]s %s\n UP bound %[1]s %[3]s\n", m.Name(Var(v)), text.AllDigits(c.lower), text.AllDigits(c.upper))
	}
	fmt.Fprintln(w, "ENDATA")
	return w.Flush()
}

func (m *Model) writeColumns(w *bufio.Writer, rowNames []string) {
	type entry struct {
		row  string
		coef float64
	}
	entries := make([][]entry, len(m.columns))
	for _, t := range m.mentioningAll() {
		if m.maximize {
			t.Coef = -t.Coef
		}
		entries[t.Var] = append(entries[t.Var], entry{"objective", t.Coef})
	}
	for i, r := range m.rows {
		for _, t := range m.terms[r.from:r.to] {
			entries[t.Var] = append(entries[t.Var], entry{rowNames[i], t.Coef})
		}
	}
	fmt.Fprintln(w, "COLUMNS")
	integers, markers := false, 0
	mark := func(integer bool) {
		if integer != integers {
			integers, markers = integer, markers+1
			fmt.Fprintf(w, " marker%d 'MARKER' '%s'\n", markers, map[bool]string{true: "INTORG", false: "INTEND"}[integer])
		}
	}
	for v, c := range m.columns {
		mark(c.symbol.Kind != Continuous)
		name := m.Name(Var(v))
		for _, e := range entries[v] {
			fmt.Fprintf(w, " %s %s %s\n", name, e.row, text.AllDigits(e.coef))
		}
	}
	mark(false)
}
