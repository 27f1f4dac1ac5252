package formats

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/eonopt/eonopt/instances"
)

// attributes are those of a node or an edge in a general graph format, by
// their plain names. Each tool has its own word for the same thing.
type attributes map[string]string

// first returns the value of the first of the names that has one.
func (a attributes) first(names ...string) string {
	for _, name := range names {
		if a[name] != "" {
			return a[name]
		}
	}
	return ""
}

func (d *draft) addGraphNode(a attributes) error {
	at, err := parsePoint(a.first("longitude", "lon", "lng", "long"), a.first("latitude", "lat"))
	if at == nil && err == nil {
		at, err = parsePoint(a["x"], a["y"])
		d.planar = d.planar || at != nil
	}
	if err != nil {
		return fmt.Errorf("node %q: %w", a["id"], err)
	}
	return d.addNode(node{key: a["id"], label: a.first("name", "label"), at: at})
}

func (d *draft) addGraphEdge(number int, a attributes) error {
	e, err := d.graphEdge(a)
	if err == nil {
		err = d.addEdge(a.first("source", "src"), a.first("target", "dst"), e)
	}
	if err != nil {
		return fmt.Errorf("link %d: %w", number, err)
	}
	return nil
}

func (d *draft) graphEdge(a attributes) (e edge, err error) {
	e.id = a.first("id", "key")
	length := a.first("km", "lengthkm", "distancekm", "length", "distance", "dist")
	if length == "" && a["weight"] != "" {
		length = a["weight"]
		d.notes.add("link", "took the weight of %s as km")
	}
	if e.km, err = parseOptional(length); err != nil {
		return e, err
	}
	slots, err := parseNumber(cmp.Or(a["slots"], "0"))
	if err == nil {
		e.slots, err = toWhole(slots)
	}
	if a.first("capacity", "linkspeed", "linkspeedraw", "bandwidth") != "" {
		d.notes.add("link", "dropped the capacity of %s")
	}
	return e, err
}

// parseOptional returns nil for no text.
func parseOptional(word string) (*float64, error) {
	if word == "" {
		return nil, nil
	}
	v, err := parseNumber(word)
	return &v, err
}

// parsePoint returns nil unless it has both coordinates.
func parsePoint(x, y string) (*instances.Point, error) {
	if x == "" || y == "" {
		return nil, nil
	}
	east, errX := parseNumber(x)
	north, errY := parseNumber(y)
	return &instances.Point{east, north}, errors.Join(errX, errY)
}
