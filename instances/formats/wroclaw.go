package formats

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/eonopt/eonopt/instances"
)

var errAnycast = errors.New("it holds anycast demands or their data centres (Wroclaw .dea or .rep); eonopt has no anycast problem")

// modParNames are the modulations of mod.par, in the order of its columns.
var modParNames = []string{"BPSK", "QPSK", "8QAM", "16QAM", "32QAM", "64QAM"}

// isWroclawNetwork looks for two counts and then a matrix. Up to three columns
// could also be an edge list, but a matrix has a zero diagonal.
func isWroclawNetwork(content string) bool {
	first := head(content, 4)
	nodes := first[0].counts(1)
	if nodes == nil || first[1].counts(1) == nil || len(first[2].words) < 2 {
		return false
	}
	return len(first[2].words) > 3 ||
		len(first[2].words) == nodes[0] && len(first[3].words) == nodes[0] && first[2].words[0] == "0" && first[3].words[1] == "0"
}

// readWroclawNetwork reads the numbers of nodes and arcs, and a matrix of km in
// which zero stands for no arc.
func (d *draft) readWroclawNetwork(content string) error {
	first := head(content, 2)
	nodes, arcs := first[0].counts(1)[0], first[1].counts(1)[0]
	if err := d.numberNodes(0, nodes); err != nil {
		return err
	}
	d.direction = oneWay
	from := 0
	found, err := eachRow(content, first[1].line, func(r row) error {
		from++
		return d.readMatrixRow(from-1, r)
	})
	if err != nil {
		return err
	}
	if err := checkCount("nodes", nodes, found); err != nil {
		return err
	}
	if arcs != len(d.edges) {
		d.notes.say(fmt.Sprintf("took the %d arcs of the matrix, though the file announces %d", len(d.edges), arcs))
	}
	return nil
}

func (d *draft) readMatrixRow(from int, r row) error {
	if len(r.words) != len(d.nodes) {
		return fmt.Errorf("expected a length for each of the %d nodes, found %d", len(d.nodes), len(r.words))
	}
	for to, word := range r.words {
		km, err := parseNumber(word)
		if err == nil && km != 0 {
			err = d.addEdge(strconv.Itoa(from), strconv.Itoa(to), edge{km: &km})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// readWroclawUnicast reads a row of a .dem file.
func (t *traffic) readWroclawUnicast(r row) error {
	if len(r.words) != 3 {
		return r.expected("source target Gb/s")
	}
	return t.addRow(r, r.words[0], r.words[1:2], r.words[2])
}

// readWroclawMulticast reads a row of a .dmc file.
func (t *traffic) readWroclawMulticast(r row) error {
	if len(r.words) < 4 {
		return r.expected("Gb/s receivers root receiver...")
	}
	if receivers := r.words[3:]; r.words[1] != strconv.Itoa(len(receivers)) {
		return fmt.Errorf("it announces %.20s receivers but lists %d", r.words[1], len(receivers))
	}
	return t.addRow(r, r.words[2], r.words[3:], r.words[0])
}

func (t *traffic) addRow(r row, source string, targets []string, rate string) error {
	gbps, err := parseNumber(rate)
	if err != nil {
		return err
	}
	return t.addRate(request{place: r.place(), source: source, targets: targets, Demand: instances.Demand{Gbps: gbps}})
}

// isAnycast knows a .rep file, a count and one row of that many nodes, and a
// .dea file, whose rows are a client, a rate and a direction or a second rate.
// nodes is the size of the network, or zero if that is not known.
func isAnycast(content string, nodes int) bool {
	first := head(content, 3)
	count, words := first[0].counts(1), first[1].words
	switch {
	case count == nil || count[0] == 0:
		return false
	case first[1].counts(count[0]) != nil && first[2].words == nil:
		return true
	case len(words) == 3 && (words[2] == "up" || words[2] == "dn"):
		return true
	}
	return len(words) == 3 && hasRatesSecond(content, nodes)
}

// hasRatesSecond tells three numbers of a .dea file from those of a .dem file:
// most of its second column lies far beyond the nodes.
func hasRatesSecond(content string, nodes int) bool {
	var second []int
	largest := 0
	for r := range rows(content) {
		if values := r.counts(3); values != nil {
			largest, second = max(largest, values[0]), append(second, values[1])
		}
	}
	const least = 10 // fewer rows or clients say too little about the nodes
	slices.Sort(second)
	return min(len(second), largest) >= least && second[len(second)/2] > max(nodes, 2*largest)
}

// isModPar looks for a reach and a width for each modulation.
func isModPar(content string) bool { return head(content, 1)[0].counts(2*len(modParNames)) != nil }

// readModPar reads a row for each step of 10 Gb/s.
func readModPar(content string) (modes []instances.Mode, err error) {
	gbps := 0.0
	_, err = eachRow(content, 0, func(r row) error {
		values := r.counts(2 * len(modParNames))
		if values == nil {
			return r.expected("six reaches, six widths")
		}
		gbps += 10
		for i, name := range modParNames {
			modes = append(modes, instances.Mode{Gbps: gbps, Modulation: name, ReachKM: float64(values[i]), Width: values[len(modParNames)+i]})
		}
		return nil
	})
	return modes, err
}
