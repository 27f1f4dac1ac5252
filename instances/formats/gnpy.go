package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/eonopt/eonopt/instances"
)

type gnpyElement struct {
	UID      string
	Type     string
	Metadata struct {
		Location struct {
			City                string
			Longitude, Latitude scalar
		}
	}
	Params struct {
		Length float64
		Unit   string `json:"length_units"`
	}

	next    []*gnpyElement
	site    *gnpyElement // the node that it is, or as a transceiver sits at
	crossed bool
}

// readGNPy makes a node of each ROADM, and of each transceiver without one. A
// chain of fibres and amplifiers between two of them is a one-way link.
func (d *draft) readGNPy(content string) error {
	elements, err := connectGNPy(content)
	if err != nil {
		return err
	}
	d.direction, d.net.Spectrum = oneWay, instances.PerDirection
	if err := d.addGNPySites(elements); err != nil {
		return err
	}
	for _, e := range elements {
		if e.site == nil {
			continue
		}
		for _, first := range e.next {
			if err := d.addGNPyLine(e.site, first); err != nil {
				return fmt.Errorf("the line from %q: %w", e.UID, err)
			}
		}
	}
	for _, e := range elements {
		if e.crossed {
			d.notes.add("line element", "merged %s (fibres, amplifiers, splices) into links, keeping only the lengths")
		} else if e.site == nil {
			d.notes.add("element", "dropped %s on no line from a node")
		}
	}
	return nil
}

func connectGNPy(content string) ([]*gnpyElement, error) {
	var f struct {
		Elements    []gnpyElement
		Connections []struct {
			From string `json:"from_node"`
			To   string `json:"to_node"`
		}
	}
	if err := decodeJSON(content, &f); err != nil {
		return nil, err
	}
	elements, byUID := make([]*gnpyElement, len(f.Elements)), map[string]*gnpyElement{}
	for i := range f.Elements {
		e := &f.Elements[i]
		if byUID[e.UID] != nil {
			return nil, fmt.Errorf("two elements have the uid %q; give each its own", e.UID)
		}
		elements[i], byUID[e.UID] = e, e
	}
	for i, c := range f.Connections {
		from, to := byUID[c.From], byUID[c.To]
		if from == nil || to == nil {
			return nil, fmt.Errorf("connection %d: %q and %q must both be elements", i+1, c.From, c.To)
		}
		if !slices.Contains(from.next, to) {
			from.next = append(from.next, to)
		}
	}
	return elements, nil
}

// addGNPySites also makes each transceiver's uid a key of its node, as services
// name their ends by those.
func (d *draft) addGNPySites(elements []*gnpyElement) error {
	for _, e := range elements {
		for _, next := range e.next {
			if e.Type == "Transceiver" && next.Type == "Roadm" {
				e.site = next
			} else if e.Type == "Roadm" && next.Type == "Transceiver" {
				next.site = e
			}
		}
	}
	for _, e := range elements {
		if e.site != nil || e.Type != "Roadm" && e.Type != "Transceiver" {
			continue
		}
		e.site = e
		place := e.Metadata.Location
		at, err := parsePoint(string(place.Longitude), string(place.Latitude))
		if err = errors.Join(err, d.addNode(node{key: e.UID, label: place.City, at: at})); err != nil {
			return fmt.Errorf("element %q: %w", e.UID, err)
		}
	}
	for _, e := range elements {
		if e.site != nil {
			d.keys[e.UID] = d.keys[e.site.UID]
		}
	}
	return nil
}

func (d *draft) addGNPyLine(from, e *gnpyElement) error {
	if e.site == from {
		return nil // between a ROADM and its transceiver
	}
	km := 0.0
	for ; e.site == nil; e = e.next[0] {
		if e.crossed || len(e.next) > 1 {
			return fmt.Errorf("it branches or joins another at %q, which is no ROADM", e.UID)
		}
		if len(e.next) == 0 {
			d.notes.add("line", "dropped %s with no node at the end")
			return nil
		}
		perKM, known := map[string]float64{"km": 1, "m": 1000}[cmp.Or(e.Params.Unit, "km")]
		if !known {
			return fmt.Errorf("%q has its length in %q; use km or m", e.UID, e.Params.Unit)
		}
		km += e.Params.Length / perKM
		e.crossed = true
	}
	return d.addEdge(from.UID, e.site.UID, edge{km: new(toMetre(km))})
}

type gnpyService struct {
	ID                  scalar `json:"request-id"`
	Source, Destination string
	Bidirectional       bool
	Route               *struct{} `json:"explicit-route-objects"`
	Constraints         struct {
		Bandwidth struct {
			BitsPerSecond float64 `json:"path_bandwidth"`
		} `json:"te-bandwidth"`
	} `json:"path-constraints"`
}

func (t *traffic) readGNPyServices(content string) error {
	var f struct {
		Services        []gnpyService `json:"path-request"`
		Synchronization []struct{}
	}
	if err := decodeJSON(content, &f); err != nil {
		return err
	}
	t.notes.addN(len(f.Services), "service", "dropped the transceiver, spacing and power of %s, keeping the rate")
	t.notes.addN(len(f.Synchronization), "rule", "dropped %s that services be disjoint")
	for _, s := range f.Services {
		if err := t.addGNPyService(s); err != nil {
			return err
		}
	}
	return nil
}

func (t *traffic) addGNPyService(s gnpyService) error {
	r := request{
		place: fmt.Sprintf("request %q", s.ID), source: s.Source, targets: []string{s.Destination},
		Demand: instances.Demand{ID: string(s.ID), Gbps: s.Constraints.Bandwidth.BitsPerSecond / 1e9},
	}
	if s.Route != nil {
		t.notes.add("service", "dropped the explicit route of %s")
	}
	if err := t.addRate(r); err != nil || !s.Bidirectional {
		return err
	}
	t.notes.add("bidirectional service", "added a demand for the way back of %s")
	r.ID, r.source, r.targets = r.ID+"-back", s.Destination, []string{s.Source}
	return t.addRate(r)
}
