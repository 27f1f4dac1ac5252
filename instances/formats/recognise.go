package formats

import (
	"errors"
	"io"
	"strings"

	"github.com/eonopt/eonopt/instances"
)

var (
	errDemandsAsNetwork = errors.New("it holds demands, not a network; name the network first, and this file after it")
	errNetworkAsDemands = errors.New("it holds a network without demands; name the network first, and the demands after it")
	errModulations      = errors.New("it is a table of modulations, not a network or demands; give it to --modulations")
	errUnknownNetwork   = errors.New(`it is in no network format that eonopt reads; a CSV table needs a header with the columns "from" and "to"`)
	errUnknownDemands   = errors.New(`it is in no demand format that eonopt reads; a CSV table needs a header with the columns "source" and "target"`)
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

// markedReader returns the reader of a format that its first words give away,
// or nil.
func (d *draft) markedReader(content string) func(string) error {
	switch start := strings.TrimSpace(content); {
	case strings.HasPrefix(start, "{"), strings.HasPrefix(start, "/") && strings.HasSuffix(start, "}"):
		return d.readJSON
	case strings.HasPrefix(start, "<"):
		return d.readXML
	case isSNDlib(content):
		return d.readSNDlib
	case isSteinLib(content):
		return d.readSteinLib
	case isGML(content):
		return d.readGML
	}
	return nil
}

func (d *draft) read(content string) error {
	if read := d.markedReader(content); read != nil {
		return read(content)
	}
	if isDemandTable(content) {
		return errDemandsAsNetwork
	}
	if t := findTable(content, linkColumns, &d.notes); t != nil {
		return d.readLinkTable(t)
	}
	switch {
	case isAnycast(content, 0):
		return errAnycast
	case isCounted(content):
		return errDemandsAsNetwork
	case isModPar(content), findTable(content, modulationColumns, &notes{}) != nil:
		return errModulations
	case isWroclawNetwork(content):
		return d.readWroclawNetwork(content)
	case isEdgeList(content):
		return d.readEdgeList(content)
	}
	return errUnknownNetwork
}

// readTraffic reads a file of demands, in whichever format, for the draft's network.
func (d *draft) readTraffic(r io.Reader) (traffic, error) {
	var t traffic
	content, err := readText(r, "demands", &t.notes)
	if err == nil {
		err = t.read(content, d.net.NumNodes())
	}
	if err == nil && len(t.requests) == 0 {
		err = errors.New("it lists no demands")
	}
	return t, err
}

func (t *traffic) read(content string, nodes int) error {
	if d := (&draft{traffic: *t}); d.markedReader(content) != nil {
		return t.borrow(d, content)
	}
	for _, c := range []columns{demandColumns, flexOptimColumns} {
		if table := findTable(content, c, &t.notes); table != nil {
			return t.readDemandTable(table)
		}
	}
	switch width := len(head(content, 2)[1].words); {
	case isAnycast(content, nodes):
		return errAnycast
	case isModPar(content):
		return errModulations
	case head(content, 1)[0].counts(1) == nil:
		return errUnknownDemands
	case width == 1:
		return errNetworkAsDemands
	case width == 2:
		return t.readCounted(content, t.readMinRWA)
	case width == 3:
		return t.readCounted(content, t.readWroclawUnicast)
	}
	return t.readCounted(content, t.readWroclawMulticast)
}

// borrow takes the demands of a file that may have a network of its own. They
// name their nodes, to be found in the network that they are used with.
func (t *traffic) borrow(d *draft, content string) error {
	err := d.markedReader(content)(content)
	if err != nil && !errors.Is(err, errDemandsAsNetwork) {
		return err
	}
	if len(d.traffic.requests) == 0 && len(d.nodes)+len(d.net.Nodes) > 0 {
		return errNetworkAsDemands
	}
	if d.net.Nodes == nil {
		d.nameNodes()
	}
	*t = d.traffic
	t.byKey = false
	for i := range t.requests {
		t.requests[i] = d.byName(t.requests[i], &t.notes)
	}
	return nil
}

// byName restates a request in the names of the draft's nodes.
func (d *draft) byName(r request, n *notes) request {
	name := func(key string) string {
		if i, known := d.keys[key]; known {
			return d.net.Nodes[i]
		}
		return key
	}
	if r.Targets == nil {
		r.source = name(r.source)
		for i, key := range r.targets {
			r.targets[i] = name(key)
		}
		return r
	}
	r.source = d.net.Nodes[r.Source]
	for _, target := range r.Targets {
		r.targets = append(r.targets, d.net.Nodes[target])
	}
	if len(r.Route.Working)+len(r.Routes) > 0 {
		n.add("demand", "dropped the routes of %s, which belong to another file's network")
	}
	r.Targets, r.Route, r.Routes = nil, instances.Route{}, nil
	return r
}
