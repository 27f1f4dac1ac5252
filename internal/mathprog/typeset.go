package mathprog

import (
	"fmt"
	"strings"
)

// A Typesetter sets the statements of one model in a notation.
type Typesetter struct {
	*Notation
	patterns map[string]string
}

// For returns the typesetter of a model.
func (n *Notation) For(statements []*Statement) *Typesetter {
	t := &Typesetter{n, map[string]string{}}
	for _, s := range statements {
		t.patterns[s.Name] = s.pattern
	}
	return t
}

// Term returns the symbol that a statement declares, or else its expression.
func (t *Typesetter) Term(s *Statement) string {
	if s.Kind >= Objective {
		return t.set(s.body)
	}
	return t.symbol(s.Name, s.pattern, t.each(s.domain.indices()))
}

// Formula returns an objective or a constraint. Of a declaration it returns the
// symbol, with what it is computed from or the values that it may take.
func (t *Typesetter) Formula(s *Statement) string {
	head := t.Term(s)
	switch {
	case s.Kind == Constraint:
		return head
	case s.Kind == Objective && s.maximise:
		return t.words.maximise + head
	case s.Kind == Objective:
		return t.words.minimise + head
	case s.body != nil:
		return head + " = " + t.set(s.body)
	case s.within != nil && s.Kind == Set:
		return head + t.operators["within"] + t.set(s.within)
	case s.within != nil:
		return head + t.operators["in"] + t.set(s.within)
	case s.binary:
		return head + t.operators["in"] + fmt.Sprintf(t.words.set, "0, 1")
	case s.integer && s.lower != nil && s.upper != nil:
		return head + t.operators["in"] + fmt.Sprintf(t.words.numbers, t.set(s.lower), t.set(s.upper))
	case s.lower != nil && s.upper != nil:
		return t.set(s.lower) + t.operators["<="] + head + t.operators["<="] + t.set(s.upper)
	case s.lower != nil:
		return head + t.operators[">="] + t.set(s.lower)
	}
	return head
}

// Quantifier returns the range of a statement's subscripts, or "" if it has none.
func (t *Typesetter) Quantifier(s *Statement) string {
	if s.domain == nil {
		return ""
	}
	ranges := t.words.forAll + strings.Join(t.each(s.domain.args), t.words.comma)
	if s.domain.condition != nil {
		ranges += t.words.suchThat + strings.Join(t.conditions(s.domain.condition), t.words.comma)
	}
	return ranges
}

// Sentence returns a statement's sentence, with its words passed through one
// function and its expressions through the other.
func (t *Typesetter) Sentence(s *Statement, words, formula func(string) string) string {
	var b strings.Builder
	for i, part := range strings.Split(s.Sentence, "`") {
		if i%2 == 0 {
			b.WriteString(words(part))
		} else {
			p := parser{tokens: token.FindAllString(part, -1)}
			b.WriteString(formula(t.set(p.expression(0))))
		}
	}
	return b.String()
}

func (t *Typesetter) each(nodes []*node) (all []string) {
	for _, n := range nodes {
		all = append(all, t.set(n))
	}
	return all
}

func (t *Typesetter) set(n *node) string {
	switch n.form {
	case symbol:
		return t.symbol(n.text, t.patterns[n.text], t.each(n.args))
	case call:
		return fmt.Sprintf(t.functions[n.text], strings.Join(t.each(n.args), ", "))
	case infix:
		return t.infix(n)
	case negative:
		return "-" + t.set(n.args[0])
	case brackets:
		if n.args[0].form == cases {
			return t.set(n.args[0])
		}
		return "(" + strings.Join(t.each(n.args), ",") + ")"
	case sum:
		return t.sum(t.each(n.args[0].args), t.conditions(n.args[0].condition)) + t.set(n.args[1])
	case cases:
		var values, conditions []string
		for ; n.form == cases; n = n.args[2] {
			values, conditions = append(values, t.set(n.args[1])), append(conditions, t.set(n.args[0]))
		}
		return t.cases(append(values, t.set(n)), conditions)
	case indexing:
		members := t.set(&node{form: brackets, args: n.indices()})
		return fmt.Sprintf(t.words.set, members+t.words.suchThat+strings.Join(append(t.each(n.args), t.conditions(n.condition)...), t.words.comma))
	case number:
	}
	return n.text
}

func (t *Typesetter) infix(n *node) string {
	left, right := t.set(n.args[0]), t.set(n.args[1])
	switch {
	case n.text == ".." && left == right:
		return fmt.Sprintf(t.words.set, left)
	case n.text == "..":
		return fmt.Sprintf(t.words.numbers, left, right)
	case n.text == "/" && n.args[0].form == number:
		return fmt.Sprintf(t.words.fraction, left, right)
	}
	return left + t.operators[n.text] + right
}

// conditions takes a conjunction apart, and joins a <= b and b < c into one chain.
func (t *Typesetter) conditions(n *node) []string {
	if n == nil {
		return nil
	}
	if n.form != infix || n.text != "and" {
		return []string{t.set(n)}
	}
	all, before, last := t.conditions(n.args[0]), n.args[0], n.args[1]
	if before.text == "and" {
		before = before.args[1]
	}
	if before.text == "<=" && last.text == "<" && t.set(before.args[1]) == t.set(last.args[0]) {
		all[len(all)-1] += t.operators["<"] + t.set(last.args[1])
		return all
	}
	return append(all, t.set(last))
}
