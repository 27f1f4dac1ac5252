package mathprog

import (
	"fmt"
	"strings"
)

// A Notation is a way to set mathematics.
type Notation struct {
	operators map[string]string // with the space around them
	functions map[string]string // formats of the arguments
	words     words

	symbol func(name, pattern string, subscripts []string) string
	sum    func(entries, conditions []string) string
	cases  func(values, conditions []string) string // the last value has no condition
}

// words are the fixed parts of a formula. Some are formats.
type words struct {
	set, numbers, fraction, suchThat, comma, forAll, minimise, maximise string
}

var greek = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "eta": "η", "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "pi": "π",
	"rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "omega": "ω", "xi": "ξ", "Theta": "Θ", "Phi": "Φ", "ell": "ℓ",
}

// Text is Unicode for a terminal. Subscripts stay in brackets, as MathProg has them.
var Text = &Notation{
	operators: map[string]string{
		"or": " or ", "and": " and ", "<": " < ", "<=": " ≤ ", "=": " = ", "!=": " ≠ ", ">=": " ≥ ", ">": " > ",
		"in": " ∈ ", "within": " ⊆ ", "inter": " ∩ ", "+": " + ", "-": " - ", "*": " ", "/": " / ",
	},
	functions: map[string]string{"card": "|%s|", "ceil": "⌈%s⌉", "floor": "⌊%s⌋", "min": "min(%s)", "max": "max(%s)"},
	words:     words{"{%s}", "{%s, …, %s}", "(%s / %s)", ": ", ", ", "for all ", "minimise ", "maximise "},
	symbol: func(name, _ string, subscripts []string) string {
		if base, _, _ := strings.Cut(name, "_"); greek[base] != "" {
			name = greek[base] + name[len(base):]
		}
		if len(subscripts) == 0 {
			return name
		}
		return name + "[" + strings.Join(subscripts, ",") + "]"
	},
	sum: func(entries, conditions []string) string {
		if len(conditions) > 0 {
			return "Σ{" + strings.Join(entries, ", ") + ": " + strings.Join(conditions, ", ") + "} "
		}
		return "Σ{" + strings.Join(entries, ", ") + "} "
	},
	cases: func(values, conditions []string) string {
		var b strings.Builder
		for i, condition := range conditions {
			fmt.Fprintf(&b, "%s if %s, ", values[i], condition)
		}
		return "(" + b.String() + "else " + values[len(conditions)] + ")"
	},
}

// LaTeX needs the package amsmath.
var LaTeX = &Notation{
	operators: map[string]string{
		"or": ` \text{ or } `, "and": ` \text{ and } `, "<": " < ", "<=": ` \le `, "=": " = ", "!=": ` \ne `, ">=": ` \ge `, ">": " > ",
		"in": ` \in `, "within": ` \subseteq `, "inter": ` \cap `, "+": " + ", "-": " - ", "*": ` \, `, "/": " / ",
	},
	functions: map[string]string{"card": "|%s|", "ceil": `\lceil %s \rceil`, "floor": `\lfloor %s \rfloor`, "min": `\min(%s)`, "max": `\max(%s)`},
	words:     words{`\{%s\}`, `\{%s, \dots, %s\}`, `\frac{%s}{%s}`, " : ", `,\ `, `\forall\, `, `\min \quad `, `\max \quad `},
	symbol:    latexSymbol,
	sum: func(entries, conditions []string) string {
		last := len(entries) - 1
		var b strings.Builder
		for _, entry := range entries[:last] {
			b.WriteString(`\sum_{` + entry + `} \, `)
		}
		if len(conditions) == 0 {
			return b.String() + `\sum_{` + entries[last] + `} `
		}
		return b.String() + `\sum_{\substack{` + entries[last] + ` : \\ ` + strings.Join(conditions, `, \\ `) + `}} `
	},
	cases: func(values, conditions []string) string {
		var b strings.Builder
		for i, condition := range conditions {
			fmt.Fprintf(&b, `%s & \text{if } %s \\ `, values[i], condition)
		}
		return `\begin{cases} ` + b.String() + values[len(conditions)] + ` & \text{otherwise} \end{cases}`
	},
}

// latexSymbol sets beta as a Greek letter, the 0 of t0 low, and the min of w_min high.
func latexSymbol(name, pattern string, subscripts []string) string {
	if pattern != "" {
		for i, subscript := range subscripts {
			pattern = strings.ReplaceAll(pattern, fmt.Sprint("$", i+1), subscript)
		}
		return pattern
	}
	base, mark, _ := strings.Cut(name, "_")
	if letters := strings.TrimRight(base, "0123456789"); letters != base {
		base, subscripts = letters, append([]string{base[len(letters):]}, subscripts...)
	}
	if greek[base] != "" {
		base = `\` + base
	} else if len(base) > 1 {
		base = `\mathit{` + base + `}`
	}
	if mark != "" {
		base += `^{\mathrm{` + mark + `}}`
	}
	if len(subscripts) > 0 {
		base += "_{" + strings.Join(subscripts, ",") + "}"
	}
	return base
}
