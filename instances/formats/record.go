package formats

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A record is a row of a table. It keeps the first error in reading its cells,
// so that a reader can take them all and check once.
type record struct {
	row
	table *table
	err   error
}

// numericFields are the fields that show which decimal mark a table uses.
var numericFields = []string{"km", "gbps", "volume", "reach_km"}

var (
	// doubtful is a number such as 1,234, which could be a thousand or about one.
	doubtful = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	// grouped is a number whose thousands are set apart beyond doubt.
	grouped = regexp.MustCompile(`^(\d{1,3}(?:[ '\x{a0}\x{202f}]\d{3})+)([.,]\d+)?$|^(\d{1,3}(?:,\d{3})+)(\.\d+)$|^(\d{1,3}(?:\.\d{3})+)(,\d+)$`)
)

func (t *table) learnDecimalMark(r *record) error {
	for _, field := range numericFields {
		cell := r.text(field)
		if i := strings.LastIndexAny(cell, ".,"); i >= 0 && !doubtful.MatchString(cell) {
			t.commas, t.points = t.commas || cell[i] == ',', t.points || cell[i] == '.'
		}
	}
	return nil
}

// parseNumber reads a number as a spreadsheet in any locale shows it.
func (t *table) parseNumber(cell string) (float64, error) {
	if !strings.ContainsAny(cell, ".,' \u00a0\u202f") {
		return parseNumber(cell)
	}
	comma := strings.Contains(cell, ",")
	if parts := grouped.FindStringSubmatch(cell); parts != nil {
		cell = plain(parts[1]+parts[3]+parts[5]) + parts[2] + parts[4] + parts[6]
	} else if doubtful.MatchString(cell) {
		switch {
		case comma && (t.points || !t.commas), !comma && t.commas:
			return 0, fmt.Errorf("the mark in %q could set apart thousands or decimals; write thousands without one, and decimals with a point", cell)
		case !comma && !t.points && t.delimiter == ';':
			t.notes.add("number", "took the point in %s such as 1.234 for a decimal point")
		}
	}
	if v, err := parseNumber(strings.Replace(cell, ",", ".", 1)); err == nil {
		return v, nil
	}
	return parseNumber(cell)
}

// text returns a field's cell, or "" if the row or the table has none. An
// accent is joined to its letter, as some systems save the two apart.
func (r *record) text(field string) string {
	if i, found := r.table.index[field]; found && i < len(r.words) {
		return norm.NFC.String(strings.TrimSpace(r.words[i]))
	}
	return ""
}

func (r *record) fail(field string, err error) {
	if err != nil {
		r.err = cmp.Or(r.err, fmt.Errorf("column %q: %w", strings.TrimSpace(r.table.header[r.table.index[field]]), err))
	}
}

// name returns a cell that must not be empty.
func (r *record) name(field string) string {
	cell := r.text(field)
	if cell == "" {
		r.fail(field, errors.New("the cell is empty; fill it in, or remove the row"))
	}
	return cell
}

// number returns zero for an empty cell.
func (r *record) number(field string) float64 {
	v, err := r.table.parseNumber(cmp.Or(r.text(field), "0"))
	r.fail(field, err)
	return v
}

func (r *record) whole(field string) int {
	if cell := r.text(field); doubtful.MatchString(cell) && !r.table.points && !r.table.commas {
		r.fail(field, fmt.Errorf("the mark in %q could set apart thousands or decimals; write the whole number without one", cell))
	}
	v, err := toWhole(r.number(field))
	r.fail(field, err)
	return v
}

func (r *record) yes(field string) bool {
	cell := strings.ToLower(r.text(field))
	if slices.Contains([]string{"yes", "y", "true", "1", "x"}, cell) {
		return true
	}
	if !slices.Contains([]string{"no", "n", "false", "0", ""}, cell) {
		r.fail(field, fmt.Errorf("expected yes or no, found %.40q", r.text(field)))
	}
	return false
}
