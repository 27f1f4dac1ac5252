package verify

import (
	"slices"

	"github.com/eonopt/eonopt/instances"
)

// checkStatic checks a demand of the protected or the multicast problem.
func (j *judge) checkStatic(d int, own []instances.Allocation) {
	demand := &j.in.Demands[d]
	var working, backup []instances.Allocation
	for _, a := range own {
		if a.Backup {
			backup = append(backup, a)
		} else {
			working = append(working, a)
		}
		if a.Width != demand.Slots+j.in.Guard {
			j.blame(d, Width, "its channel is %d slots wide, but it needs %d and a guard of %d", a.Width, demand.Slots, j.in.Guard)
		}
	}
	switch {
	case len(working) != 1 || len(backup) > 1:
		j.blame(d, Served, "it has %d working and %d backup allocations, where one working allocation and at most one backup are allowed", len(working), len(backup))
	case !demand.Protected:
		j.checkRoute(working[0], demand.ReachKM)
	case len(backup) == 0:
		j.blame(d, Protection, "it is protected but has no backup")
	case j.checkTree(d, "working route", working[0].Arcs, demand.ReachKM):
		j.checkBackup(d, working[0], backup[0])
		j.checkScope(d, working[0].Arcs, backup[0].Arcs)
	}
}

func (j *judge) checkBackup(d int, working, backup instances.Allocation) {
	demand := &j.in.Demands[d]
	if !j.ownChannel(d) && backup.First != working.First {
		j.blame(d, Protection, "its backup starts at slot %d and its working route at slot %d, but they must share a channel", backup.First, working.First)
	}
	// Traffic cannot hop between channels, and a reach is measured along a
	// path, so in these cases the backup must carry the demand by itself.
	spare := distinct(working.Arcs, backup.Arcs)
	if j.ownChannel(d) || len(demand.Targets) == 1 && demand.ReachKM > 0 {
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
