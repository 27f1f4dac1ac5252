// Package mathprog reads the part of GNU MathProg in which the formulations are
// stated, sets it as mathematics, and writes data for it. It knows nothing of networks.
//
// Comments carry a few conventions. The lines before a statement are its sentence,
// in which backticks enclose expressions. A line that starts with "#:" gives a
// symbol its LaTeX, where $1, $2, ... stand for its subscripts.
package mathprog

import (
	"iter"
	"slices"
)

// A Kind is what a statement declares. A model lists the kinds in this order,
// except that sets and parameters may alternate.
type Kind int

// The kinds.
const (
	Set Kind = iota
	Param
	Var
	Objective
	Constraint
)

// A Statement is one declaration.
type Statement struct {
	Kind     Kind
	Name     string
	Alias    string // the quoted text after the name
	Sentence string
	Source   string // as it was written, without its comment

	pattern  string // of its LaTeX
	domain   *node
	body     *node // an objective, a constraint, or what a set or a parameter is computed from
	maximise bool

	binary, integer bool
	lower, upper    *node
	within          *node // the set that holds its members or its values
	fallback        *node // the default of a parameter
}

// IsData reports whether the statement's values come from the data section.
func (s *Statement) IsData() bool { return s.Kind <= Param && s.body == nil }

// Indexed reports whether the statement has subscripts.
func (s *Statement) Indexed() bool { return s.domain != nil }

// Ranges reports whether a subscript of the statement runs over the named set.
func (s *Statement) Ranges(set string) bool {
	return s.domain != nil && slices.ContainsFunc(s.domain.args, func(entry *node) bool { return entry.args[1].text == set })
}

// Subject returns the first symbol of a constraint that passes the test.
func (s *Statement) Subject(test func(name string) bool) string {
	for n := range s.body.all() {
		if n.form == symbol && test(n.text) {
			return n.text
		}
	}
	return ""
}

type form int

const (
	number   form = iota // text
	symbol               // text[args]
	call                 // text(args)
	infix                // args[0] text args[1]
	negative             // -args[0]
	brackets             // (args), which is a tuple if there are several
	sum                  // sum args[0] args[1]
	cases                // if args[0] then args[1] else args[2]
	indexing             // {args: condition}, where each of args is an infix "in"
)

type node struct {
	form      form
	text      string
	args      []*node
	condition *node
}

// all yields a node and those below it, from left to right.
func (n *node) all() iter.Seq[*node] {
	return func(yield func(*node) bool) { n.walk(yield) }
}

func (n *node) walk(yield func(*node) bool) bool {
	if n == nil {
		return true
	}
	if !yield(n) {
		return false
	}
	for _, arg := range n.args {
		if !arg.walk(yield) {
			return false
		}
	}
	return n.condition.walk(yield)
}

// indices returns the dummy indices of an indexing expression.
func (n *node) indices() (all []*node) {
	if n == nil {
		return nil
	}
	for _, entry := range n.args {
		if left := entry.args[0]; left.form == brackets {
			all = append(all, left.args...)
		} else {
			all = append(all, left)
		}
	}
	return all
}
