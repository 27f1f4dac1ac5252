package milp

import (
	"bufio"
	"fmt"
	"io"
	"math"

	"github.com/eonopt/eonopt/internal/text"
)

// WriteLP writes the model in the CPLEX LP format, keeping to what HiGHS, CBC,
// GLPK, SCIP, Gurobi and CPLEX all read alike.
func (m *Model) WriteLP(out io.Writer) error {
	w := bufio.NewWriter(out)
	m.writeComment(w, `\`)
	fmt.Fprintln(w, map[bool]string{false: "Minimize", true: "Maximize"}[m.maximize])
	writeWrapped(w, " objective:", m.words(m.mentioningAll()))
	fmt.Fprintln(w, "Subject To")
	for _, r := range m.rows {
		writeWrapped(w, " "+r.name()+":", append(m.words(m.terms[r.from:r.to]), r.relation.String()+" "+text.AllDigits(r.rhs)))
	}
	if len(m.rows) == 0 { // GLPK needs a constraint
		fmt.Fprintf(w, " unconstrained: %s >= %s\n", m.Name(0), text.AllDigits(m.columns[0].lower))
	}
	fmt.Fprintln(w, "Bounds")
	names := map[Kind][]string{}
	for v, c := range m.columns {
		name := m.Name(Var(v))
		names[c.symbol.Kind] = append(names[c.symbol.Kind], name)
		if c.symbol.Kind != Binary {
			fmt.Fprintf(w, " %s <= %s <= %s\n", text.AllDigits(c.lower), name, text.AllDigits(c.upper))
		}
	}
	for kind, heading := range []string{Binary: "Binaries", Integer: "Generals"} {
		if len(names[Kind(kind)]) > 0 {
			fmt.Fprintln(w, heading)
			writeWrapped(w, "", names[Kind(kind)])
		}
	}
	fmt.Fprintln(w, "End")
	return w.Flush()
}

// mentioningAll returns the objective with a zero term for each variable that
// is in no row, which some readers would otherwise drop or refuse.
func (m *Model) mentioningAll() []Term {
	used := make([]bool, len(m.columns))
	for _, terms := range [][]Term{m.objective, m.terms} {
		for _, t := range terms {
			used[t.Var] = true
		}
	}
	terms := append([]Term(nil), m.objective...)
	for v := range used {
		if !used[v] {
			terms = append(terms, Term{Var(v), 0})
		}
	}
	return terms
}

// words spells each term, as "3 x" or "- y".
func (m *Model) words(terms []Term) []string {
	words := make([]string, len(terms), len(terms)+1)
	for i, t := range terms {
		words[i] = m.Name(t.Var)
		if math.Abs(t.Coef) != 1 {
			words[i] = text.AllDigits(math.Abs(t.Coef)) + " " + words[i]
		}
		if t.Coef < 0 {
			words[i] = "- " + words[i]
		} else if i > 0 {
			words[i] = "+ " + words[i]
		}
	}
	return words
}

func writeWrapped(w *bufio.Writer, start string, words []string) {
	width, _ := w.WriteString(start)
	for _, word := range words {
		if width+len(word) >= lineWidth {
			width, _ = w.WriteString("\n  ")
		}
		w.WriteByte(' ')
		w.WriteString(word)
		width += len(word) + 1
	}
	w.WriteByte('\n')
}
