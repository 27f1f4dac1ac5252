package formats

import (
	"fmt"
	"reflect"

	"github.com/eonopt/eonopt/instances"
)

// listRoutes lists the one route of each demand that has no list. Rows of a table
// that share an id are the routes of one demand, and each may have its own slots.
func listRoutes(rows []instances.Demand) ([]instances.Demand, error) {
	var demands []instances.Demand
	places := map[string]int{}
	for _, row := range rows {
		if row.Routes == nil {
			if len(row.Route.Working) == 0 {
				return nil, fmt.Errorf(`demand %q has no route, which --routing listed needs; give it one in a CSV column "working", or choose --routing candidates`, row.ID)
			}
			row.Routes, row.Route = []instances.ListedRoute{{Route: row.Route}}, instances.Route{}
		}
		i, seen := places[row.ID]
		if !seen {
			places[row.ID], demands = len(demands), append(demands, row)
			continue
		}
		first, route := &demands[i], row.Routes[0]
		if row.Slots != first.Slots && min(row.Slots, first.Slots) > 0 {
			route.Slots, row.Slots = row.Slots, first.Slots
		}
		row.Routes = first.Routes
		if !reflect.DeepEqual(row, *first) {
			return nil, fmt.Errorf("demand %q: its rows may differ only in their routes and slots, and all or none must have slots", row.ID)
		}
		first.Routes = append(first.Routes, route)
	}
	return demands, nil
}

// trimRoutes clears what the listed routes of demand d cannot have in the instance.
func trimRoutes(in *instances.Instance, d int, n *notes) {
	demand := &in.Demands[d]
	for i := range demand.Routes {
		r := &demand.Routes[i]
		if !demand.Protected && len(r.Backup) > 0 {
			n.add("listed route", "dropped the backup of %s")
			r.Backup = nil
		}
		if !in.TwoChannels(d) && r.BackupSlots != 0 {
			n.add("listed route", "dropped the backup's own slots from %s, as it has no channel of its own")
			r.BackupSlots = 0
		}
		if in.Problem.Timed() && r.Slots != 0 && r.Slots != demand.Slots {
			n.add("listed route", "dropped the slots of %s, as a route has no width of its own in a problem with time")
			r.Slots = 0
		}
	}
}

// noteIdleRoutes points out the routes that the instance's scope ignores.
func noteIdleRoutes(in *instances.Instance, n *notes) {
	for _, d := range in.Demands {
		if len(d.Routes) > 0 && in.Routing != instances.Listed {
			n.add("demand", "kept the listed routes of %s, which count only under --routing listed")
		}
		if len(d.Route.Working) > 0 && in.Routing != instances.Fixed {
			n.add("demand", "kept the working route of %s, which counts only under --routing fixed")
		}
	}
}
