// Package latex shows the project's own LaTeX formulas as plain text.
package latex

import (
	"regexp"
	"strings"
)

var (
	fraction = regexp.MustCompile(`\\frac\{([^{}]*)\}\{([^{}]*)\}`)
	wrapper  = regexp.MustCompile(`\\math(it|rm)\{([^{}]*)\}`)
	command  = regexp.MustCompile(`\\[a-zA-Z]+|\\,`)
	single   = regexp.MustCompile(`_([\pL\d])`)
	spaces   = regexp.MustCompile(` +`)

	symbols = map[string]string{
		`\sum`: "Σ", `\forall`: "for all", `\quad`: "\t", `\,`: " ", `\le`: "≤", `\ge`: "≥", `\ne`: "≠", `\in`: "∈", `\ni`: "∋", `\min`: "min", `\max`: "max",
		`\alpha`: "α", `\beta`: "β", `\delta`: "δ", `\eta`: "η", `\theta`: "θ", `\lambda`: "λ", `\mu`: "μ", `\nu`: "ν",
		`\pi`: "π", `\sigma`: "σ", `\tau`: "τ", `\phi`: "φ", `\ell`: "ℓ",
	}
	marks = strings.NewReplacer("_{", "[", "}", "]", "^+", "⁺", "^-", "⁻", " \t ", "    ")
)

// Text writes a formula in Unicode, with subscripts in brackets. A command that
// it does not know is left as it is.
func Text(formula string) string {
	formula = wrapper.ReplaceAllString(fraction.ReplaceAllString(formula, "$1/$2"), "$2")
	formula = command.ReplaceAllStringFunc(formula, func(name string) string {
		if symbol, known := symbols[name]; known {
			return symbol
		}
		return name
	})
	return marks.Replace(spaces.ReplaceAllString(single.ReplaceAllString(formula, "[$1]"), " "))
}
