package formats

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/eonopt/eonopt/internal/text"
)

// maxTitleLines is how far down a file its header is looked for.
const maxTitleLines = 50

// columns describe a kind of table.
type columns struct {
	needed   []string          // the fields by which its header is known
	headings map[string]string // for each field, its plain headings between spaces
}

// A table is a CSV file below its header.
type table struct {
	header    []string
	index     map[string]int // of each field's column
	repeated  error          // set if two columns mean the same
	delimiter rune
	body      string
	line      int // of the header
	notes     *notes

	commas, points bool // some number has that decimal mark beyond doubt
}

// plain keeps the letters and digits of a heading, in lower case.
func plain(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

// findTable looks for a header with the needed columns, under any delimiter.
// It returns nil if there is none.
func findTable(content string, c columns, n *notes) *table {
	titles := 0
	for number := 1; number <= maxTitleLines && content != ""; number++ {
		var line string
		line, content, _ = strings.Cut(content, "\n")
		for _, delimiter := range ",;\t|" {
			t := &table{delimiter: delimiter, body: content, line: number, notes: n}
			if t.readHeader(line, c) {
				n.addN(titles, "line", "skipped %s above a table's header")
				return t
			}
		}
		if plain(line) != "" {
			titles++
		}
	}
	return nil
}

func (t *table) reader(content string) *csv.Reader {
	r := csv.NewReader(strings.NewReader(content))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = t.delimiter, -1, t.delimiter != '\t'
	return r
}

func (t *table) readHeader(line string, c columns) bool {
	const longest = 1 << 16 // a longer line is data of some other format
	if len(line) > longest {
		return false
	}
	t.header, _ = t.reader(line).Read() // a line that is not CSV is no header
	t.index = map[string]int{}
	words := false // "A,B" alone is more likely a link than a header
	for i, heading := range t.header {
		for field, headings := range c.headings {
			if !slices.Contains(strings.Fields(headings), plain(heading)) {
				continue
			}
			if t.has(field) {
				t.repeated = fmt.Errorf("line %d: the columns %q and %q both mean %s; rename or remove one", t.line, t.header[t.index[field]], heading, field)
			}
			t.index[field], words = i, words || len(plain(heading)) > 1
		}
	}
	return words && !slices.ContainsFunc(c.needed, func(field string) bool { return !t.has(field) })
}

func (t *table) has(field string) bool {
	_, found := t.index[field]
	return found
}

// each calls read for every row that is not blank, and names the line in its error.
func (t *table) each(read func(*record) error) error {
	if t.repeated != nil {
		return t.repeated
	}
	t.noteHeadings()
	if err := t.scan(t.learnDecimalMark); err != nil {
		return err
	}
	return t.scan(read)
}

func (t *table) scan(read func(*record) error) error {
	reader := t.reader(t.body)
	for {
		cells, err := reader.Read()
		if broken, ok := errors.AsType[*csv.ParseError](err); ok {
			return fmt.Errorf("line %d: %w; put the cell in quotes, and double any quote inside it", t.line+broken.StartLine, broken.Err)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		for len(cells) > 0 && strings.TrimSpace(cells[len(cells)-1]) == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) == 0 || len(cells) == 1 && strings.HasPrefix(cells[0], "#") {
			continue
		}
		line, _ := reader.FieldPos(0)
		r := &record{table: t, row: row{t.line + line, cells}}
		if len(cells) > len(t.header) {
			err = fmt.Errorf("it has %d cells, but the header has %d; put quotes round a cell that holds %q", len(cells), len(t.header), t.delimiter)
		} else {
			err = read(r)
		}
		if err != nil {
			return r.blame(err)
		}
	}
}

func (t *table) noteHeadings() {
	unused := slices.Clone(t.header)
	for _, i := range slices.Sorted(maps.Values(t.index)) {
		if unused[i] = ""; strings.Contains(t.header[i], "GB") {
			t.notes.say(fmt.Sprintf("took the column %.40q as gigabits; if it holds gigabytes, multiply it by 8", t.header[i]))
		}
	}
	unused = slices.DeleteFunc(unused, func(heading string) bool { return strings.TrimSpace(heading) == "" })
	for i := range unused {
		unused[i] = strings.TrimSpace(unused[i])
	}
	if len(unused) > 0 {
		t.notes.say(fmt.Sprintf("dropped %s that eonopt does not know: %.40q", text.Count(len(unused), "column"), unused))
	}
}
