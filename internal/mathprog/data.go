package mathprog

import (
	"fmt"
	"maps"
	"strconv"
	"strings"

	"github.com/eonopt/eonopt/internal/text"
)

// At gives each dummy index of a declaration its value.
type At map[string]int

// Data has the members of each set and the values of each parameter. It must
// also have the computed sets over which any of them range.
type Data struct {
	Sets   map[string]func(At) []int
	Params map[string]func(At) float64
}

// lineWidth is where a list of values wraps.
const lineWidth = 100

// Block returns what the data section says of a set or a parameter.
func (d Data) Block(s *Statement) (string, error) {
	var b strings.Builder
	members, value := d.Sets[s.Name], d.Params[s.Name]
	switch {
	case s.Kind == Set && members != nil:
		err := d.each(s.domain, func(at At, subscripts string) {
			b.WriteString(wrap(append([]string{"set " + s.Name + subscripts + " :="}, decimals(members(at))...)))
		})
		return b.String(), err
	case s.Kind == Param && value != nil:
		words := []string{"param " + s.Name + " :="}
		err := d.each(s.domain, func(at At, subscripts string) {
			if v := text.AllDigits(value(at)); s.fallback == nil || v != s.fallback.text {
				words = append(words, strings.TrimSpace(subscripts+" "+v))
			}
		})
		return wrap(words), err
	}
	return "", fmt.Errorf("there is no data for %s", s.Name)
}

// each visits the members of a domain, whose sets must be plain symbols.
func (d Data) each(domain *node, visit func(at At, subscripts string)) error {
	if domain == nil {
		visit(nil, "")
		return nil
	}
	for _, entry := range domain.args {
		if d.Sets[entry.args[1].text] == nil {
			return fmt.Errorf("there is no data for %s", entry.args[1].text)
		}
	}
	var descend func(at At, values []int)
	descend = func(at At, values []int) {
		if len(values) == len(domain.args) {
			visit(at, "["+strings.Join(decimals(values), ",")+"]")
			return
		}
		entry, inner := domain.args[len(values)], maps.Clone(at)
		for _, member := range d.Sets[entry.args[1].text](at) {
			inner[entry.args[0].text] = member
			descend(inner, append(values, member))
		}
	}
	descend(At{}, nil)
	return nil
}

func decimals(values []int) (words []string) {
	for _, v := range values {
		words = append(words, strconv.Itoa(v))
	}
	return words
}

// wrap returns a statement of the data section.
func wrap(words []string) string {
	var b strings.Builder
	line := words[0]
	for _, word := range words[1:] {
		if len(line)+len(word) > lineWidth {
			b.WriteString(line + "\n")
			line = " "
		}
		line += " " + word
	}
	return b.String() + line + ";\n"
}
