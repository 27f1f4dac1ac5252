package explain

import (
	"strings"

	wrap "github.com/jedib0t/go-pretty/v6/text"

	"github.com/eonopt/eonopt/internal/mathprog"
	"github.com/eonopt/eonopt/internal/render/table"
	"github.com/eonopt/eonopt/internal/text"
)

// A style sets the parts of an explanation. Text passes through words, and a formula
// within it through inline, before the other functions see it.
type style struct {
	notation                        *mathprog.Notation
	begin, end, endOfTerms          string
	words, inline                   func(string) string
	title, heading, paragraph, code func(string) string
	named                           func(name, remark, sentence string) string
	term                            func(formula, quantifier, sentence string) string
	formula                         func(formula, quantifier, equation string, long bool) string
}

var styles = map[string]style{"text": plain, "markdown": markdown, "latex": document}

// around encloses a text, unless it is empty.
func around(before, s, after string) string {
	if s == "" {
		return ""
	}
	return before + s + after
}

func indented(indent, s string) string {
	const pageWidth = 98
	var b strings.Builder
	for line := range strings.Lines(wrap.WrapSoft(s, pageWidth-len(indent))) {
		b.WriteString(indent + strings.TrimSpace(line) + "\n")
	}
	return b.String()
}

var plain = style{
	notation:  mathprog.Text,
	words:     text.Printable,
	inline:    func(s string) string { return s },
	title:     func(s string) string { return s + "\n" },
	heading:   func(s string) string { return "\n" + s + "\n" },
	paragraph: func(s string) string { return indented("  ", s) },
	code:      func(s string) string { return "      e.g. " + s + "\n" },
	named: func(name, remark, sentence string) string {
		return "\n" + indented("  ", name+around(" (", remark, ")")+": "+sentence)
	},
	term: func(formula, quantifier, sentence string) string {
		return "  " + formula + around("    ", quantifier, "") + "\n" + indented("      ", sentence)
	},
	formula: func(formula, quantifier, equation string, long bool) string {
		gap := "    "
		if long {
			gap = "\n          "
		}
		return "      " + formula + around(gap, quantifier, "") + around("    (", equation, ")") + "\n"
	},
}

// displayed puts the quantifier beside a formula, or below a long one.
func displayed(formula, quantifier, equation string, long bool) string {
	if long && quantifier != "" {
		formula = `\begin{gathered} ` + formula + ` \\ ` + quantifier + ` \end{gathered}`
	} else {
		formula += around(` \qquad `, quantifier, "")
	}
	return formula + around(` \tag{`, equation, "}")
}

var markdown = style{
	notation:   mathprog.LaTeX,
	endOfTerms: "\n",
	words:      table.EscapeMarkdown,
	inline:     func(s string) string { return "$`" + s + "`$" },
	title:      func(s string) string { return "## " + s + "\n\n" },
	heading:    func(s string) string { return "### " + s + "\n\n" },
	paragraph:  func(s string) string { return s + "\n\n" },
	code:       func(s string) string { return "For example, `" + s + "`.\n\n" },
	named: func(name, remark, sentence string) string {
		return "**`" + name + "`**" + around(" (", remark, ")") + ". " + sentence + "\n\n"
	},
	term: func(formula, quantifier, sentence string) string {
		return "- $`" + formula + around(` \quad (`, quantifier, ")") + "`$: " + sentence + "\n"
	},
	formula: func(formula, quantifier, equation string, long bool) string {
		return "```math\n" + displayed(formula, quantifier, equation, long) + "\n```\n\n"
	},
}

const preamble = `\documentclass{article}
\usepackage{amsmath}
\usepackage[margin=22mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\newcommand{\term}[2]{{\parskip=2pt\hangindent=8mm #1\quad\penalty0 #2\par}}
\begin{document}
\raggedright

`

var document = style{
	notation:  mathprog.LaTeX,
	begin:     preamble,
	end:       "\n\\end{document}\n",
	words:     table.EscapeLaTeX,
	inline:    func(s string) string { return "$" + s + "$" },
	title:     func(s string) string { return `\section*{` + s + "}\n\n" },
	heading:   func(s string) string { return `\subsection*{` + s + "}\n\n" },
	paragraph: func(s string) string { return "\n" + s + "\n" },
	code:      func(s string) string { return `{\small For example, \texttt{` + table.EscapeLaTeX(s) + "}}\n" },
	named: func(name, remark, sentence string) string {
		return "\n" + `\smallskip\textbf{` + table.EscapeLaTeX(name) + "}" + around(" (", remark, ")") + ". " + sentence + "\n"
	},
	term: func(formula, quantifier, sentence string) string {
		return `\term{$` + formula + "$" + around(`\enskip $(`, quantifier, ")$") + "}{" + sentence + "}\n"
	},
	formula: func(formula, quantifier, equation string, long bool) string {
		return `\[ ` + displayed(formula, quantifier, equation, long) + ` \]` + "\n"
	},
}
