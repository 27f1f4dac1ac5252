package milp

import (
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/eonopt/eonopt/internal/solverfile"
	"github.com/eonopt/eonopt/internal/text"
)

// ErrOtherModel reports a solution file whose names or size are not the model's.
var ErrOtherModel = errors.New("it is the solution of another model")

var (
	glpkHeader = regexp.MustCompile(`(?m)^s (mip|bas) \d+ (\d+) `)
	ourName    = regexp.MustCompile(`^[a-z_]+(_[a-z]\d+)+$`)
)

// ReadValues reads a solver's solution of the exported model: that of HiGHS (in
// any style), CBC, GLPK (-o or -w), SCIP, Gurobi (.sol or .json) or CPLEX, or any
// list of names and values. A variable that is left out is zero. A file that says
// that it holds no solution is an error. The values are not checked.
func (m *Model) ReadValues(r io.Reader) ([]float64, error) {
	data, err := text.ReadAll(r)
	if err != nil {
		return nil, err
	}
	file := string(data)
	if err := solverfile.Check(file); err != nil {
		return nil, err
	}
	if header := glpkHeader.FindStringSubmatch(file); header != nil {
		return m.readNumbered(file, header[1] == "bas", header[2])
	}
	words, sparse, err := solverfile.Words(file)
	if err != nil {
		return nil, err
	}
	values, found, err := m.readNamed(words)
	if err == nil && !found && !sparse {
		err = errors.New("it gives no value of any variable")
	}
	return values, err
}

func (m *Model) readNamed(words []string) (values []float64, found bool, err error) {
	const rowOrSeen = -1
	names := make(map[string]Var, len(m.columns)+len(m.rows))
	for _, r := range m.rows {
		names[r.name()] = rowOrSeen
	}
	for v := range Var(len(m.columns)) {
		names[m.Name(v)] = v
	}
	values = make([]float64, len(m.columns))
	for i, word := range words {
		v, known := names[word]
		if !known && ourName.MatchString(word) {
			return nil, false, fmt.Errorf("%w: this one has no %s", ErrOtherModel, word)
		}
		if !known || v == rowOrSeen {
			continue
		}
		rest := words[i+1:]
		if len(rest) > 1 && slices.Contains([]string{"B", "NL", "NU", "NS"}, rest[0]) { // GLPK's basis status
			rest = rest[1:]
		}
		if len(rest) == 0 {
			return nil, false, fmt.Errorf("it ends before the value of %s", word)
		}
		if values[v], err = parseValue(rest[0]); err != nil {
			return nil, false, fmt.Errorf("%s: %w", word, err)
		}
		names[word], found = rowOrSeen, true // dual values may follow
	}
	return values, found, nil
}

func parseValue(word string) (float64, error) {
	v, err := strconv.ParseFloat(word, 64)
	if err != nil || math.IsNaN(v) || math.Abs(v) > 1e15 {
		return 0, fmt.Errorf("expected a value, found %.30q", word)
	}
	return v, nil
}

// readNumbered reads GLPK's plain format, which numbers the variables in the
// order in which GLPK met them. That differs between the MPS and the LP file.
func (m *Model) readNumbered(file string, basic bool, count string) ([]float64, error) {
	position := 2
	if basic {
		position = 3 // after the basis status
	}
	var listed []float64
	for line := range strings.Lines(file) {
		if words := strings.Fields(line); len(words) > 2 && words[0] == "j" {
			v, err := parseValue(words[min(len(words)-1, position)])
			if err != nil {
				return nil, err
			}
			listed = append(listed, v)
		}
	}
	if len(listed) != len(m.columns) {
		return nil, fmt.Errorf("%w: it has values for %d of %s variables, and this one has %d", ErrOtherModel, len(listed), count, len(m.columns))
	}
	if m.Check(listed) == nil {
		return listed, nil
	}
	numbered := listed
	values, met := make([]float64, len(listed)), make([]bool, len(listed))
	for _, t := range slices.Concat(m.mentioningAll(), m.terms) {
		if !met[t.Var] {
			met[t.Var], values[t.Var], listed = true, listed[0], listed[1:]
		}
	}
	if m.Check(values) != nil { // a tolerance has broken a row, which is for the judge to find
		return numbered, nil
	}
	return values, nil
}

// CheckWhole returns the first integer variable whose value is not whole.
func (m *Model) CheckWhole(values []float64) error {
	for v, c := range m.columns {
		if c.symbol.Kind != Continuous && math.Abs(values[v]-math.Round(values[v])) > 1e-4 {
			return fmt.Errorf("%s is %g", m.Name(Var(v)), values[v])
		}
	}
	return nil
}
