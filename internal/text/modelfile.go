package text

import (
	"strconv"
	"strings"
)

// CommentLines wraps a paragraph for the comments of a model file. It escapes
// whatever could end a comment or trouble a solver's reader.
func CommentLines(paragraph string, width int) (lines []string) {
	rest := ascii(paragraph)
	for len(rest) > width {
		cut := strings.LastIndexByte(rest[:width], ' ')
		if cut < width/2 {
			cut = width
		}
		lines, rest = append(lines, rest[:cut]), strings.TrimPrefix(rest[cut:], " ")
	}
	return append(lines, rest)
}

func ascii(s string) string {
	var b strings.Builder
	for _, r := range s {
		if r >= ' ' && r <= '~' {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return b.String()
}

// AllDigits writes a value for a model file, so that it is read back exactly.
func AllDigits(v float64) string {
	if v == float64(int64(v)) {
		return strconv.FormatInt(int64(v), 10)
	}
	return strconv.FormatFloat(v, 'g', -1, 64)
}
