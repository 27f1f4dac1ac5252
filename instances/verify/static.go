package verify

import (
	"slices"

	"github.com/eonopt/eonopt/instances"
)

// checkStatic checks a demand of a problem without time.
func (j *judge) checkStatic(d int, own []instances.Allocation) {
	demand := &j.in.Demands[d]
	var working, backup []instances.Allocation
	for _, a := range own {
		if a.Backup {
			backup = append(backup, a)
		} else {
			working = append(working, a)
		}
	}
	if len(working) != 1 || len(backup) > 1 {
		j.blame(d, Served, "it has %d working and %d backup allocations, where one working allocation and at most one backup are allowed", len(working), len(backup))
		return
	}
	route, role := instances.Route{Working: working[0].Arcs}, "route"
	if demand.Protected && len(backup) == 0 {
		j.blame(d, Protection, "it is protected but has no backup")
		return
	}
	if demand.Protected {
		route.Backup, role = backup[0].Arcs, "working route"
	}
	if !j.checkTree(d, role, route.Working, demand.ReachKM) {
		return
	}
	if demand.Protected {
		j.checkBackup(d, working[0], backup[0])
	}
	if !j.checkScope(d, route.Working, route.Backup) && j.in.Routing == instances.Listed {
		return // it may have no width off its list
	}
	for _, a := range own {
		j.checkWidth(a, route)
	}
}

func (j *judge) checkBackup(d int, working, backup instances.Allocation) {
	demand := &j.in.Demands[d]
	if !j.ownChannel(d) && backup.First != working.First {
		j.blame(d, Protection, "its backup starts at slot %d and its working route at slot %d, but they must share a channel", backup.First, working.First)
	}
	if !j.ownChannel(d) && backup.Width != working.Width {
		j.blame(d, Width, "its backup is %d slots wide and its working route %d, but they must share a channel", backup.Width, working.Width)
	}
	_, ownSizes := statedSizes(j.in, d, instances.Route{Working: working.Arcs, Backup: backup.Arcs}, false)
	hasReach := demand.ReachKM > 0 || ownSizes && followsModes(j.in, d)
	// Traffic cannot hop between channels, and a reach is measured along a
	// path, so in these cases the backup must carry the demand by itself.
	spare := distinct(working.Arcs, backup.Arcs)
	if j.ownChannel(d) || len(demand.Targets) == 1 && hasReach {
		if !j.checkTree(d, "backup", backup.Arcs, demand.ReachKM) {
			return
		}
		spare = backup.Arcs
	}
	for _, failed := range working.Arcs {
		if j.stopped() {
			return
		}
		found := explore(j.net, demand.Source, spare, failed.Link())
		lost := slices.IndexFunc(demand.Targets, func(t int) bool { _, reached := found[t]; return !reached })
		if lost >= 0 {
			j.blame(d, Protection, "if link %s fails, target %q is cut off", j.net.LinkName(failed.Link()), j.net.Nodes[demand.Targets[lost]])
		}
	}
}

// ownChannel reports whether the demand's backup may take another channel.
func (j *judge) ownChannel(d int) bool {
	return j.in.Channel == instances.DifferentChannel && len(j.in.Demands[d].Targets) == 1
}
