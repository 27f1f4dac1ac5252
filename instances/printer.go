package instances

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"strings"
)

// A printer writes JSON with one field, or one item of a long list, on each
// line, so that a file can be read, searched and compared line by line.
type printer struct {
	w       *bufio.Writer
	scratch bytes.Buffer
	depth   int
	empty   bool // the open object or list has nothing in it yet
	err     error
}

func newPrinter(w io.Writer) *printer {
	p := &printer{w: bufio.NewWriter(w)}
	p.open('{')
	return p
}

func (p *printer) finish() error {
	p.close('}')
	p.w.WriteByte('\n')
	return cmp.Or(p.err, p.w.Flush())
}

func (p *printer) field(name string, value any) {
	p.key(name)
	p.value(value)
}

func (p *printer) fieldIf(present bool, name string, value any) {
	if present {
		p.field(name, value)
	}
}

func (p *printer) object(name string, fields func()) {
	p.key(name)
	p.open('{')
	fields()
	p.close('}')
}

func printList[T, F any](p *printer, name string, items []T, encode func(T) F) {
	p.key(name)
	p.open('[')
	for _, item := range items {
		p.next()
		p.value(encode(item))
	}
	p.close(']')
}

func (p *printer) key(name string) {
	p.next()
	p.w.WriteString(`"` + name + `": `)
}

func (p *printer) open(bracket byte) {
	p.w.WriteByte(bracket)
	p.depth++
	p.empty = true
}

func (p *printer) close(bracket byte) {
	p.depth--
	if !p.empty {
		p.newline()
	}
	p.w.WriteByte(bracket)
	p.empty = false
}

func (p *printer) next() {
	if !p.empty {
		p.w.WriteByte(',')
	}
	p.newline()
	p.empty = false
}

func (p *printer) newline() { p.w.WriteString("\n" + strings.Repeat("  ", p.depth)) }

// value writes a value on one line, with a space after each comma and colon.
func (p *printer) value(v any) {
	p.scratch.Reset()
	encoder := json.NewEncoder(&p.scratch)
	encoder.SetEscapeHTML(false)
	p.err = cmp.Or(p.err, encoder.Encode(v))
	quoted, escaped := false, false
	for _, c := range bytes.TrimSpace(p.scratch.Bytes()) {
		p.w.WriteByte(c)
		switch {
		case escaped:
			escaped = false
		case c == '\\':
			escaped = true
		case c == '"':
			quoted = !quoted
		case !quoted && (c == ',' || c == ':'):
			p.w.WriteByte(' ')
		}
	}
}
