package verify

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/eonopt/eonopt/instances"
)

// A span is a half-open interval of slots or of time.
type span struct{ from, to int }

func (s span) meets(o span) bool { return max(s.from, o.from) < min(s.to, o.to) }

var always = span{0, math.MaxInt}

// A use is a rectangle of slots and time, held by a demand or an occupied block.
type use struct {
	slots, time span
	demand      int // or occupied
}

const occupied = -1

// checkOverlaps sweeps each fibre along the axis on which its uses spread, so
// that a use is compared only with the few that are open beside it.
func (j *judge) checkOverlaps(byDemand [][]instances.Allocation) {
	axis := func(u *use) span { return u.slots }
	if j.in.Problem.Timed() {
		axis = func(u *use) span { return u.time }
	}
	for fibre, uses := range j.usesByFibre(byDemand) {
		if j.stopped() {
			return
		}
		slices.SortFunc(uses, func(a, b *use) int { return cmp.Compare(axis(a).from, axis(b).from) })
		var open []*use
		for _, u := range uses {
			open = slices.DeleteFunc(open, func(o *use) bool { return axis(o).to <= axis(u).from })
			if j.stopped() {
				return
			}
			for _, o := range open {
				if u.slots.meets(o.slots) && u.time.meets(o.time) && (u.demand != occupied || o.demand != occupied) {
					j.reportOverlap(fibre, o, u)
				}
			}
			open = append(open, u)
		}
	}
}

func (j *judge) usesByFibre(byDemand [][]instances.Allocation) [][]*use {
	timed := j.in.Problem.Timed()
	uses := make([][]*use, j.net.NumFibres())
	for _, b := range j.in.Occupied {
		u := &use{span{b.First, b.First + b.Width}, always, occupied}
		if timed && b.End > 0 {
			u.time = span{b.Start, b.End}
		}
		uses[j.net.Fibre(b.Arc)] = append(uses[j.net.Fibre(b.Arc)], u)
	}
	for d, own := range byDemand {
		if j.stopped() {
			break
		}
		for _, a := range own {
			u := &use{span{a.First, a.First + a.Width}, always, d}
			if timed {
				u.time = span{a.Start, a.End}
			}
			// Working and backup on one channel reserve a fibre once.
			merges := j.in.Demands[d].Protected && !j.ownChannel(d)
			for _, fibre := range j.net.Fibres(a.Arcs) {
				if last := len(uses[fibre]) - 1; !merges || last < 0 || *uses[fibre][last] != *u {
					uses[fibre] = append(uses[fibre], u)
				}
			}
		}
	}
	return uses
}

func (j *judge) reportOverlap(fibre int, a, b *use) {
	holder := func(u *use) string {
		if u.demand == occupied {
			return "an occupied block"
		}
		return fmt.Sprintf("demand %q", j.in.Demands[u.demand].ID)
	}
	when := ""
	if j.in.Problem.Timed() {
		when = fmt.Sprintf(" at time %d", max(a.time.from, b.time.from))
	}
	j.report(Overlap, "%s and %s both use slot %d of %s%s", holder(a), holder(b), max(a.slots.from, b.slots.from), j.net.FibreName(fibre), when)
}
