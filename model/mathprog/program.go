package mathprog

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/eonopt/eonopt/internal/suggest"
	"github.com/eonopt/eonopt/model/milp"
)

// A Program is a translated model.
type Program struct {
	path     string
	took     time.Duration // to translate
	maximise bool
	constant float64 // of the objective
	columns  []column
	rows     []row
}

type bounds struct{ lower, upper float64 }

type column struct {
	bounds
	integer bool
	cost    float64
}

type row struct {
	bounds
	statement string
	terms     []milp.Term
	dropped   bool
}

// free reports whether the row limits nothing. The objective is among the rows as such a one.
func (r *row) free() bool { return r.dropped || math.IsInf(r.lower, -1) && math.IsInf(r.upper, 1) }

// Matrix returns the program for a solver. Its last column is fixed at 1, and
// carries the objective's constant.
func (p *Program) Matrix() *milp.Matrix {
	x := &milp.Matrix{Maximize: p.maximise}
	for _, c := range append(slices.Clone(p.columns), column{bounds: bounds{1, 1}, cost: p.constant}) {
		x.Cost, x.Lower, x.Upper, x.Integer = append(x.Cost, c.cost), append(x.Lower, c.lower), append(x.Upper, c.upper), append(x.Integer, c.integer)
	}
	for _, r := range p.rows {
		if r.free() {
			continue
		}
		x.RowLower, x.RowUpper, x.RowStart = append(x.RowLower, r.lower), append(x.RowUpper, r.upper), append(x.RowStart, int32(len(x.Column)))
		for _, t := range r.terms {
			x.Column, x.Value = append(x.Column, int32(t.Var)), append(x.Value, t.Coef)
		}
	}
	return x
}

// Size returns the program's size.
func (p *Program) Size() milp.Size {
	size := milp.Size{Variables: len(p.columns)}
	for _, c := range p.columns {
		if c.integer {
			size.Integers++
		}
	}
	for _, r := range p.rows {
		if !r.free() {
			size.Constraints, size.Coefficients = size.Constraints+1, size.Coefficients+len(r.terms)
		}
	}
	return size
}

// Drop removes the rows of one statement.
func (p *Program) Drop(statement string) error {
	var names []string
	for i, r := range p.rows {
		if r.dropped || !r.free() {
			names = append(names, r.statement)
		}
		p.rows[i].dropped = r.dropped || r.statement == statement
	}
	if !slices.Contains(names, statement) {
		return suggest.Unknown("constraint", statement, slices.Compact(names))
	}
	return nil
}

// readProgram reads GLPK's own format, which its manual describes under glp_read_prob.
func readProgram(file string) (*Program, error) {
	p := &Program{}
	for line := range strings.Lines(file) {
		r := record{words: strings.Fields(line)}
		p.read(&r)
		if r.broken {
			return nil, fmt.Errorf("a line that is not understood: %q", strings.TrimSpace(line))
		}
	}
	return p, nil
}

func (p *Program) read(r *record) {
	switch r.word() {
	case "p":
		unless := column{bounds: bounds{0, math.Inf(1)}} // a line says otherwise
		if r.word() == "mip" {
			unless = column{bounds: bounds{0, 1}, integer: true}
		}
		p.maximise = r.word() == "max"
		p.rows = make([]row, r.count(math.MaxInt32))
		p.columns = slices.Repeat([]column{unless}, r.count(math.MaxInt32))
	case "i":
		if i := r.count(len(p.rows)); i > 0 {
			p.rows[i-1].bounds = r.bounds()
		}
	case "j":
		if j := r.count(len(p.columns)); j > 0 {
			p.columns[j-1] = r.column()
		}
	case "n":
		if r.word() != "i" {
			return
		}
		if i := r.count(len(p.rows)); i > 0 {
			p.rows[i-1].statement, _, _ = strings.Cut(r.word(), "[")
		}
	case "a":
		p.add(r.count(len(p.rows)), r.count(len(p.columns)), r.number())
	}
}

// add takes a coefficient. Row 0 is the objective, and its column 0 the constant.
func (p *Program) add(i, j int, value float64) {
	switch {
	case j == 0:
		p.constant = value
	case i == 0:
		p.columns[j-1].cost = value
	default:
		p.rows[i-1].terms = append(p.rows[i-1].terms, milp.Term{Var: milp.Var(j - 1), Coef: value})
	}
}

// A record is the rest of a line.
type record struct {
	words  []string
	broken bool
}

func (r *record) word() string {
	if len(r.words) == 0 {
		return ""
	}
	word := r.words[0]
	r.words = r.words[1:]
	return word
}

func (r *record) number() float64 {
	value, err := strconv.ParseFloat(r.word(), 64)
	r.broken = r.broken || err != nil
	return value
}

func (r *record) count(most int) int {
	value := r.number()
	if value < 0 || value > float64(most) {
		r.broken = true
		return 0
	}
	return int(value)
}

func (r *record) column() column {
	if len(r.words) > 0 && r.words[0] == "b" {
		return column{bounds: bounds{0, 1}, integer: true}
	}
	integer := false
	if len(r.words) > 0 && (r.words[0] == "i" || r.words[0] == "c") {
		integer = r.word() == "i"
	}
	return column{bounds: r.bounds(), integer: integer}
}

func (r *record) bounds() bounds {
	b := bounds{math.Inf(-1), math.Inf(1)}
	switch r.word() {
	case "f":
	case "l":
		b.lower = r.number()
	case "u":
		b.upper = r.number()
	case "d":
		b.lower, b.upper = r.number(), r.number()
	case "s":
		b.lower = r.number()
		b.upper = b.lower
	default:
		r.broken = true
	}
	return b
}

// solutionFile returns values in the form that glpsol reads, which differs for a
// program without integers.
func (p *Program) solutionFile(values []float64) []byte {
	head, entry := "s mip %d %d o %v\n", "%s %d %v\n"
	if p.Size().Integers == 0 {
		head, entry = "s bas %d %d f f %v\n", "%s %d b %v 0\n"
	}
	objective := p.constant
	for j, c := range p.columns {
		objective += c.cost * values[j]
	}
	file := fmt.Appendf(nil, head, len(p.rows), len(p.columns), objective)
	for i, r := range p.rows {
		file = fmt.Appendf(file, entry, "i", i+1, milp.Value(milp.Expr{Terms: r.terms}, values))
	}
	for j := range p.columns {
		file = fmt.Appendf(file, entry, "j", j+1, values[j])
	}
	return append(file, "e o f\n"...)
}
