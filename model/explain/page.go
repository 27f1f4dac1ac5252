package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/mathprog"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/model/internal/algebra"
	"github.com/eonopt/eonopt/model/milp"
)

// A page is an explanation in the making.
type page struct {
	style
	math    *mathprog.Typesetter
	in      *instances.Instance
	without []string
	stated  *algebra.Model
	body    strings.Builder

	m       *model.Model // nil on a page about a problem in general
	outline milp.Outline
}

func (p *page) add(parts ...string) { p.body.WriteString(strings.Join(parts, "")) }

func (p *page) say(format string, args ...any) {
	p.add(p.paragraph(p.words(fmt.Sprintf(format, args...))))
}

func (p *page) write(f model.Formulation) {
	p.introduce(f)
	p.declare("Sets and parameters", func(s *mathprog.Statement) bool { return s.Kind <= mathprog.Param })
	p.declare("Variables", func(s *mathprog.Statement) bool { return s.Kind == mathprog.Var })
	p.add(p.heading("Objective"))
	for _, s := range p.those(func(s *mathprog.Statement) bool { return s.Kind == mathprog.Objective }) {
		p.add(p.paragraph(p.sentence(s)), p.display(s))
	}
	if definitions := p.those(algebra.IsDefinition); len(definitions) > 0 {
		p.add(p.heading("Definitions"))
		p.say("These are substituted before the solver sees the model, and so add no rows to it.")
		for _, s := range definitions {
			p.add(p.named(s.Name, "", p.sentence(s)), p.display(s))
		}
	}
	p.add(p.heading("Constraints"))
	for _, s := range p.those(func(s *mathprog.Statement) bool { return algebra.Family(s) != "" }) {
		p.constraint(s)
	}
	if p.m != nil {
		p.add(p.heading("Names in LP files"))
		for _, line := range p.m.Key() {
			p.say("%s", line)
		}
	}
}

func (p *page) introduce(f model.Formulation) {
	title := fmt.Sprintf("Formulation %s of the %s problem", f.Name, p.in.Problem)
	if len(p.without) > 0 {
		title += ", without " + strings.Join(p.without, " and ")
	}
	p.add(p.title(p.words(title)))
	if p.m == nil {
		p.say("In short: %s. It is shown for %s routing and the objective %s.", f.Summary, p.in.Routing, p.in.Objective)
		return
	}
	size := p.m.Size()
	p.say("In short: %s. For %s, under %s routing, the solver gets %s (%d integer), %s and %s.",
		f.Summary, p.in.Name, p.in.Routing, text.Count(size.Variables, "variable"), size.Integers,
		text.Count(size.Constraints, "constraint"), text.Count(size.Coefficients, "coefficient"))
}

func (p *page) those(test func(*mathprog.Statement) bool) []*mathprog.Statement {
	return slices.DeleteFunc(slices.Clone(p.stated.Statements), func(s *mathprog.Statement) bool { return !test(s) })
}

func (p *page) sentence(s *mathprog.Statement) string { return p.math.Sentence(s, p.words, p.inline) }

func (p *page) display(s *mathprog.Statement) string {
	plain := mathprog.Text.For(nil)
	long := len([]rune(plain.Formula(s)+plain.Quantifier(s))) > longestLine
	return p.formula(p.math.Formula(s), p.math.Quantifier(s), algebra.Equation(s), long)
}

// longestLine is the most characters, as plain text, of a formula and its quantifier on one line.
const longestLine = 80

func (p *page) declare(heading string, test func(*mathprog.Statement) bool) {
	p.add(p.heading(heading))
	for _, s := range p.those(test) {
		p.add(p.term(p.math.Formula(s), p.math.Quantifier(s), p.sentence(s)+p.words(p.here(s))))
	}
	p.add(p.endOfTerms)
}

// here returns what the instance makes of a symbol.
func (p *page) here(s *mathprog.Statement) string {
	switch {
	case p.m == nil:
	case s.Kind == mathprog.Var:
		if slices.ContainsFunc(p.outline.Variables, func(v milp.Variables) bool { return v.Name == s.Alias }) {
			return " LP files name it " + s.Alias + "."
		}
	case !s.IsData() || s.Indexed():
	case s.Kind == mathprog.Param:
		return " Here it is " + text.Number(p.stated.Data.Params[s.Name](nil)) + "."
	default:
		return " Here the set has " + text.Count(len(p.stated.Data.Sets[s.Name](nil)), "member") + "."
	}
	return ""
}

// constraint shows a statement. The first of a family also has its size and an example.
func (p *page) constraint(s *mathprog.Statement) {
	family, remark, example := algebra.Family(s), "", ""
	first := p.those(func(other *mathprog.Statement) bool { return algebra.Family(other) == family })[0]
	i := slices.IndexFunc(p.outline.Constraints, func(c milp.Constraints) bool { return c.Name == family })
	switch {
	case s != first:
		remark = "continued"
	case p.m == nil:
	case i < 0:
		remark = "needs no rows here"
	default:
		remark, example = text.Count(p.outline.Constraints[i].Count, "row"), p.code(p.outline.Constraints[i].Example)
	}
	if number := algebra.Equation(s); number != "" {
		remark = strings.TrimPrefix(remark+", the paper's equation "+number, ", ")
	}
	p.add(p.named(family, remark, p.sentence(s)), p.display(s), example)
}
