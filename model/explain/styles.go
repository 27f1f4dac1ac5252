package explain

import (
	"fmt"
	"strings"

	wrap "github.com/jedib0t/go-pretty/v6/text"

	"github.com/eonopt/eonopt/internal/render/latex"
	"github.com/eonopt/eonopt/internal/render/table"
	"github.com/eonopt/eonopt/internal/text"
)

// A style sets the parts of an explanation.
type style struct {
	begin, end                               string
	title, heading, paragraph, formula, code func(string) string
	family                                   func(name, size, says string) string
	terms                                    func([]term) string
}

var styles = map[string]style{"text": plain, "markdown": markdown, "latex": document}

func wrapped(s string) string {
	var b strings.Builder
	for line := range strings.Lines(wrap.WrapSoft(text.Printable(s), 96)) {
		b.WriteString("  " + strings.TrimSpace(line) + "\n")
	}
	return b.String()
}

var plain = style{
	title:     func(s string) string { return s + "\n" },
	heading:   func(s string) string { return "\n" + s + "\n" },
	paragraph: wrapped,
	formula:   func(s string) string { return "      " + latex.Text(s) + "\n" },
	code:      func(s string) string { return "      e.g. " + s + "\n" },
	family: func(name, size, says string) string {
		return "\n" + wrapped(fmt.Sprintf("%s (%s): %s", name, size, says))
	},
	terms: func(terms []term) string {
		t := &table.Table{Header: []string{latex.Text(terms[0].latex), terms[0].says}}
		for _, term := range terms[1:] {
			t.Add(latex.Text(term.latex), term.says)
		}
		return t.Text()
	},
}

var markdown = style{
	title:     func(s string) string { return "## " + s + "\n\n" },
	heading:   func(s string) string { return "### " + s + "\n\n" },
	paragraph: func(s string) string { return table.EscapeMarkdown(s) + "\n\n" },
	formula:   func(s string) string { return "```math\n" + s + "\n```\n\n" },
	code:      func(s string) string { return "For example, `" + s + "`.\n\n" },
	family: func(name, size, says string) string {
		return fmt.Sprintf("**`%s`** (%s). %s\n\n", name, size, table.EscapeMarkdown(says))
	},
	terms: func(terms []term) (list string) {
		for _, t := range terms {
			list += fmt.Sprintf("- $`%s`$: %s\n", t.latex, table.EscapeMarkdown(t.says))
		}
		return list + "\n"
	},
}

var document = style{
	begin:     "\\documentclass{article}\n\\usepackage{amsmath}\n\\usepackage[margin=25mm]{geometry}\n\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{6pt}\n\\begin{document}\n\\raggedright\n\n",
	end:       "\n\\end{document}\n",
	title:     func(s string) string { return `\section*{` + s + "}\n\n" },
	heading:   func(s string) string { return `\subsection*{` + s + "}\n\n" },
	paragraph: func(s string) string { return table.EscapeLaTeX(s) + "\n\n" },
	formula:   func(s string) string { return `\[ ` + s + ` \]` + "\n" },
	code:      func(s string) string { return `For example, {\small\texttt{` + table.EscapeLaTeX(s) + "}}.\n\n" },
	family: func(name, size, says string) string {
		return fmt.Sprintf("\\textbf{%s} (%s). %s\n", table.EscapeLaTeX(name), size, table.EscapeLaTeX(says))
	},
	terms: func(terms []term) (list string) {
		for _, t := range terms {
			list += fmt.Sprintf("$%s$ & %s \\\\\n", t.latex, table.EscapeLaTeX(t.says))
		}
		return "\\begin{tabular}{@{}p{28mm}p{125mm}@{}}\n" + list + "\\end{tabular}\n\n"
	},
}
