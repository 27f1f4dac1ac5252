package mathprog

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var token = regexp.MustCompile(`s\.t\.|[A-Za-z]\w*|\d+(?:\.\d+)?|'[^']*'|\.\.|:=|[<>!]=|\S`)

// Names returns the words of some MathProg text that could name a symbol.
func Names(text string) []string {
	return token.FindAllString(quoted.ReplaceAllString(text, " "), -1)
}

var quoted = regexp.MustCompile(`#.*|"[^"]*"|'[^']*'`)

// Parse reads declarations, each of which ends a line with its semicolon.
func Parse(text string) (statements []*Statement, err error) {
	var sentence, source []string
	pattern := ""
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, " \n")
		switch {
		case line == "":
		case strings.HasPrefix(line, "#:"):
			pattern = strings.TrimSpace(line[2:])
		case strings.HasPrefix(line, "#"):
			sentence = append(sentence, strings.TrimSpace(line[1:]))
		default:
			source = append(source, line)
		}
		if len(source) == 0 || !strings.HasSuffix(line, ";") {
			continue
		}
		s := &Statement{Sentence: strings.Join(sentence, " "), Source: strings.Join(source, "\n"), pattern: pattern}
		p := parser{tokens: token.FindAllString(s.Source, -1)}
		p.statement(s)
		if p.err != nil {
			return nil, fmt.Errorf("%w in: %s", p.err, s.Source)
		}
		statements, sentence, source, pattern = append(statements, s), nil, nil, ""
	}
	if len(source) > 0 {
		return nil, fmt.Errorf("no semicolon ends: %s", strings.Join(source, " "))
	}
	return statements, nil
}

// A parser remembers its first error, after which it sees no more tokens.
type parser struct {
	tokens []string
	err    error
}

func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

func (p *parser) next() string {
	t := p.peek()
	if t != "" {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) accept(t string) bool {
	if p.peek() != t {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(t string) {
	if !p.accept(t) {
		p.fail(fmt.Sprintf("%q", t))
	}
}

func (p *parser) fail(expected string) {
	if p.err == nil {
		p.err, p.tokens = fmt.Errorf("expected %s but found %q", expected, p.peek()), nil
	}
}

var keywords = map[string]Kind{"set": Set, "param": Param, "var": Var, "minimize": Objective, "maximize": Objective, "s.t.": Constraint}

func (p *parser) statement(s *Statement) {
	kind, known := keywords[p.peek()]
	if !known {
		p.fail("a declaration")
	}
	s.Kind, s.maximise = kind, p.next() == "maximize"
	s.Name = p.next()
	if strings.HasPrefix(p.peek(), "'") {
		s.Alias = strings.Trim(p.next(), "'")
	}
	if p.peek() == "{" {
		s.domain = p.indexing()
	}
	for p.err == nil && !p.accept(";") {
		p.attribute(s)
	}
}

func (p *parser) attribute(s *Statement) {
	switch {
	case p.accept(","):
	case p.accept(":"), p.accept(":="):
		s.body = p.expression(0)
	case p.accept("binary"):
		s.binary = true
	case p.accept("integer"):
		s.integer = true
	case p.accept(">="):
		s.lower = p.expression(arithmetic)
	case p.accept("<="):
		s.upper = p.expression(arithmetic)
	case p.accept("default"):
		s.fallback = p.expression(arithmetic)
	case p.accept("within"), p.accept("in"):
		s.within = p.expression(sets)
	default:
		p.fail("an attribute")
	}
}

// levels has the infix operators, the loosest first.
var levels = [][]string{{"or"}, {"and"}, {"<", "<=", "=", "!=", ">=", ">", "in"}, {"inter"}, {".."}, {"+", "-"}, {"*", "/"}}

// Some of the levels.
const relation, sets, arithmetic, product = 2, 3, 5, 6

func (p *parser) expression(level int) *node {
	if level == len(levels) {
		return p.operand()
	}
	left := p.expression(level + 1)
	for slices.Contains(levels[level], p.peek()) {
		operator := p.next()
		left = &node{form: infix, text: operator, args: []*node{left, p.expression(level + 1)}}
	}
	return left
}

func (p *parser) operand() *node {
	t := p.peek()
	switch {
	case t == "{":
		return p.indexing()
	case p.accept("("):
		return &node{form: brackets, args: p.list(")")}
	case p.accept("-"):
		return &node{form: negative, args: []*node{p.operand()}}
	case p.accept("sum"):
		return &node{form: sum, args: []*node{p.indexing(), p.expression(product)}}
	case p.accept("if"):
		condition := p.expression(0)
		p.expect("then")
		then := p.expression(sets)
		p.expect("else")
		return &node{form: cases, args: []*node{condition, then, p.expression(sets)}}
	case t != "" && t[0] >= '0' && t[0] <= '9':
		return &node{form: number, text: p.next()}
	case !word.MatchString(t):
		p.fail("an expression")
	}
	n := &node{form: symbol, text: p.next()}
	if p.accept("[") {
		n.args = p.list("]")
	} else if p.accept("(") {
		n.form, n.args = call, p.list(")")
	}
	return n
}

var word = regexp.MustCompile(`^[A-Za-z]\w*$`)

func (p *parser) list(closing string) (items []*node) {
	for len(items) == 0 || p.accept(",") {
		items = append(items, p.expression(0))
	}
	p.expect(closing)
	return items
}

func (p *parser) indexing() *node {
	n := &node{form: indexing}
	p.expect("{")
	for len(n.args) == 0 || p.accept(",") {
		entry := p.expression(relation)
		if entry.form != infix || entry.text != "in" {
			p.fail(`an index with "in" before this`)
		}
		n.args = append(n.args, entry)
	}
	if p.accept(":") {
		n.condition = p.expression(0)
	}
	p.expect("}")
	return n
}
