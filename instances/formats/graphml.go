package formats

import (
	"cmp"
	"fmt"
	"maps"
	"strings"
)

type (
	graphML struct {
		Keys []struct {
			ID      string `xml:"id,attr"`
			For     string `xml:"for,attr"`
			Name    string `xml:"attr.name,attr"`
			Default string `xml:"default"`
		} `xml:"key"`
		Graphs []struct {
			EdgeDefault string           `xml:"edgedefault,attr"`
			Nodes       []graphMLElement `xml:"node"`
			Edges       []graphMLElement `xml:"edge"`
			Hyperedges  []struct{}       `xml:"hyperedge"`
		} `xml:"graph"`
	}
	graphMLElement struct {
		ID     string `xml:"id,attr"`
		Source string `xml:"source,attr"`
		Target string `xml:"target,attr"`
		Data   []struct {
			Key   string `xml:"key,attr"`
			Value string `xml:",chardata"`
		} `xml:"data"`
	}
)

func (d *draft) readGraphML(content string) error {
	var f graphML
	if err := decodeXML(content, &f); err != nil {
		return err
	}
	if len(f.Graphs) != 1 {
		return fmt.Errorf("it has %d graphs; save one to a file", len(f.Graphs))
	}
	graph := f.Graphs[0]
	if graph.EdgeDefault == "directed" {
		d.direction = oneWay
	}
	d.notes.addN(len(graph.Hyperedges), "hyperedge", "dropped %s")
	ofNode, ofEdge := f.reader("node"), f.reader("edge")
	for _, n := range graph.Nodes {
		if err := d.addGraphNode(ofNode(n)); err != nil {
			return err
		}
	}
	for i, e := range graph.Edges {
		if err := d.addGraphEdge(i+1, ofEdge(e)); err != nil {
			return err
		}
	}
	return nil
}

// reader returns a function that finds the attributes of a node or an edge
// through the keys that the file declares.
func (f *graphML) reader(kind string) func(graphMLElement) attributes {
	names, defaults := map[string]string{}, attributes{}
	for _, key := range f.Keys {
		if key.For != kind && cmp.Or(key.For, "all") != "all" {
			continue
		}
		names[key.ID] = plain(cmp.Or(key.Name, key.ID))
		if value := strings.TrimSpace(key.Default); value != "" {
			defaults[names[key.ID]] = value
		}
	}
	return func(e graphMLElement) attributes {
		a := maps.Clone(defaults)
		for _, data := range e.Data {
			a[cmp.Or(names[data.Key], plain(data.Key))] = strings.TrimSpace(data.Value)
		}
		a["id"], a["source"], a["target"] = cmp.Or(e.ID, a["id"]), e.Source, e.Target
		return a
	}
}
