package formats

import (
	"cmp"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/instances"
)

// isEdgeList looks for counts or a link. The shape is so common that the second
// row must have it too, and commas point to a table without its header.
func isEdgeList(content string) bool {
	for _, r := range head(content, 2) {
		switch n := len(r.words); {
		case n == 1 && r.counts(1) == nil, n > 3, n > 1 && strings.ContainsAny(r.words[0], ",;"):
			return false
		case n == 3 && !strings.ContainsAny(r.words[2], "0123456789"):
			return false
		}
	}
	return true
}

// readEdgeList reads rows of "from to" or "from to km", which may follow the
// numbers of nodes and of links, on one line or two.
func (d *draft) readEdgeList(content string) error {
	d.direction = unmarked
	counts, after := edgeListHeader(content)
	if counts != nil {
		if err := cmp.Or(checkEdges(counts[1]), d.declareNodes(content, after, counts[0])); err != nil {
			return err
		}
	}
	declared := len(d.nodes) > 0
	found, err := eachRow(content, after, func(r row) error { return d.readEdge(r, declared) })
	if err != nil {
		return err
	}
	if d.sortNumbered(); counts == nil {
		return nil
	}
	d.noticeMinRWA()
	return cmp.Or(checkCount("links", counts[1], found), checkCount("nodes", counts[0], len(d.nodes)))
}

// edgeListHeader returns the two counts, if there are any, and their last line.
// Two numbers on the first line could also be a link. They are counts if the
// links have lengths, or if they are too large to be nodes that links name.
func edgeListHeader(content string) (counts []int, line int) {
	first := head(content, 2)
	if nodes, links := first[0].counts(1), first[1].counts(1); nodes != nil && links != nil {
		return append(nodes, links...), first[1].line
	}
	if counts = first[0].counts(2); counts == nil {
		return nil, 0
	}
	if len(first[1].words) > 2 {
		return counts, first[0].line
	}
	largest, found := 0, 0
	for r := range rows(content) {
		if ends := r.counts(2); ends != nil && r.line > first[0].line {
			largest, found = max(largest, ends[0], ends[1]), found+1
		}
	}
	if largest <= counts[0] && (found == counts[1] || counts[1] > largest+1) {
		return counts, first[0].line
	}
	return nil, 0
}

// declareNodes numbers the nodes from 0 if a link names that, and otherwise
// from 1. If links name them by words, it leaves them to be met.
func (d *draft) declareNodes(content string, after, count int) error {
	if count > instances.MaxNodes {
		return tooMany("nodes", instances.MaxNodes)
	}
	first := 1
	for r := range rows(content) {
		if r.line <= after || len(r.words) < 2 {
			continue
		}
		ends := row{words: r.words[:2]}.counts(2)
		if ends == nil {
			return nil
		}
		first = min(first, slices.Min(ends))
	}
	return d.numberNodes(first, count)
}

func (d *draft) readEdge(r row, declared bool) error {
	var e edge
	switch len(r.words) {
	case 2:
	case 3:
		km, err := parseNumber(r.words[2])
		if err != nil {
			return err
		}
		e.km = &km
	default:
		return r.expected("from to [km]")
	}
	if !declared {
		if err := d.meetNodes(r.words[:2]...); err != nil {
			return err
		}
	}
	return d.addEdge(r.words[0], r.words[1], e)
}
