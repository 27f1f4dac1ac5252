package formats

import (
	"errors"
	"io"
	"strings"
)

// readNetwork reads a network, and any demands beside it, in whichever format.
func readNetwork(r io.Reader) (*draft, error) {
	d := &draft{}
	content, err := readText(r, "network", &d.notes)
	if err == nil {
		err = d.read(content)
	}
	if err == nil && d.net.Nodes == nil {
		err = d.build()
	}
	return d, err
}

func (d *draft) read(content string) error {
	if isSteinLib(content) {
		return d.readSteinLib(content)
	}
	if t := findTable(content, linkColumns, &d.notes); t != nil {
		return d.readLinkTable(t)
	}
	if strings.HasPrefix(strings.TrimSpace(content), "{") {
		return d.readOwnInstance(content)
	}
	return d.readEdgeList(content)
}

// readTraffic reads a file of demands in whichever format.
func readTraffic(r io.Reader) (traffic, error) {
	var t traffic
	content, err := readText(r, "demands", &t.notes)
	if err == nil {
		err = t.read(content)
	}
	if err == nil && len(t.requests) == 0 {
		err = errors.New("it lists no demands")
	}
	return t, err
}

func (t *traffic) read(content string) error {
	if table := findTable(content, demandColumns, &t.notes); table != nil {
		return t.readDemandTable(table)
	}
	if table := findTable(content, flexOptimColumns, &t.notes); table != nil {
		return t.readDemandTable(table)
	}
	return t.readCounted(content, t.readMinRWA)
}
