package milp

import (
	"slices"
	"strconv"
)

// A Symbol is a family of variables.
type Symbol struct {
	Name  string // letters and underscores; it must not start with e, inf or nan
	Kind  Kind
	Says  string // what the variable stands for
	LaTeX string
}

// A Kind is the domain of a variable.
type Kind int

// The kinds.
const (
	Binary Kind = iota
	Integer
	Continuous
)

func (k Kind) String() string { return [...]string{"binary", "integer", "continuous"}[k] }

// A Family is a family of constraints, or an objective.
type Family struct {
	Name     string // as for a Symbol
	Says     string // the rule, in a sentence
	LaTeX    string
	Equation string // its number in the paper, if it has one
}

// An Index tells the members of a family apart. At('d', 3).And('s', 0) makes
// the symbol x into the name x_d3_s0. Names never hold users' text.
type Index struct {
	letters [maxSubscripts]byte
	values  [maxSubscripts]int32
	n       uint8
}

const maxSubscripts = 9

// At returns an index with one subscript.
func At(letter byte, value int) Index { return Index{}.And(letter, value) }

// And returns the index with one more subscript; there may be nine.
func (x Index) And(letter byte, value int) Index {
	x.letters[x.n], x.values[x.n] = letter, int32(value)
	x.n++
	return x
}

func (x Index) name(family string) string {
	name := append(make([]byte, 0, 48), family...)
	for i := range x.n {
		name = strconv.AppendInt(append(name, '_', x.letters[i]), int64(x.values[i]), 10)
	}
	return string(name)
}

// Letters returns the letters of all the subscripts in a model's names.
func (m *Model) Letters() string {
	var letters []byte
	note := func(x Index) {
		for _, letter := range x.letters[:x.n] {
			if !slices.Contains(letters, letter) {
				letters = append(letters, letter)
			}
		}
	}
	for _, c := range m.columns {
		note(c.index)
	}
	for _, r := range m.rows {
		note(r.index)
	}
	return string(letters)
}
