package formats

import (
	"cmp"
	"errors"
	"slices"

	"github.com/eonopt/eonopt/instances"
)

const (
	sourceHeadings = "source from src origin a nodea node1 sourcenode fromnode"
	targetHeadings = "target to dst dest destination b z nodeb nodez node2 targetnode tonode destinationnode"
)

var linkColumns = columns{
	needed: []string{"from", "to"},
	headings: map[string]string{
		"id": "id index link linkid", "from": sourceHeadings, "to": targetHeadings,
		"km":    "km length lengthkm distance distancekm dist weight",
		"slots": "slots slices nbrslices",
	},
}

var demandColumns = columns{
	needed: []string{"source", "targets"},
	headings: map[string]string{
		"id": "id index demand demandid request requestid", "source": sourceHeadings + " root",
		"targets":   targetHeadings + " targets destinations receivers",
		"slots":     "slots slices width fs",
		"gbps":      "gbps gbs gbits rate rategbps rategbs bitrate bitrategbps bitrategbs bandwidth bandwidthgbps bandwidthgbs traffic",
		"volume":    "volume volumegb gb",
		"start":     "start starttime arrival",
		"end":       "end endtime deadline",
		"reach_km":  "reach reachkm maxreach maxlength maxkm",
		"protected": "protected protection",
		"working":   "working route path",
		"backup":    "backup",
	},
}

// isDemandTable tells demands from links, whose first columns are the same.
func isDemandTable(content string) bool {
	var unused notes
	if links := findTable(content, linkColumns, &unused); links != nil && links.has("km") {
		return false
	}
	t := cmp.Or(findTable(content, demandColumns, &unused), findTable(content, flexOptimColumns, &unused))
	return t != nil && slices.ContainsFunc([]string{"gbps", "volume", "end", "reach_km", "protected", "working"}, t.has)
}

func (d *draft) readLinkTable(t *table) error {
	d.direction = unmarked
	d.noticeFlexOptim(t)
	err := t.each(func(r *record) error {
		from, to, e := r.name("from"), r.name("to"), edge{id: r.text("id"), slots: r.whole("slots")}
		if r.text("km") != "" {
			e.km = new(r.number("km"))
		}
		if err := cmp.Or(r.err, d.meetNodes(from, to)); err != nil {
			return err
		}
		return d.addEdge(from, to, e)
	})
	d.sortNumbered()
	return err
}

func (t *traffic) readDemandTable(table *table) error {
	if !slices.ContainsFunc([]string{"slots", "gbps", "volume"}, table.has) {
		return errors.New(`the table does not say how large the demands are; add a column "slots", "gbps" or "volume"`)
	}
	return table.each(func(r *record) error {
		demand := request{
			place: r.place(), source: r.name("source"), targets: []string{r.name("targets")},
			working: r.text("working"), backup: r.text("backup"),
			Demand: instances.Demand{
				ID: r.text("id"), Slots: r.whole("slots"), Gbps: r.number("gbps"), Volume: r.number("volume"),
				Start: r.whole("start"), End: r.whole("end"), ReachKM: r.number("reach_km"), Protected: r.yes("protected"),
			},
		}
		if r.err != nil {
			return r.err
		}
		demand.Protected = demand.Protected || demand.backup != "" && r.text("protected") == ""
		if r.text("gbps") != "" && demand.Slots == 0 && demand.Volume == 0 {
			return t.addRate(demand)
		}
		return t.add(demand)
	})
}
