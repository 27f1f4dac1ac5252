// Package options lists the ways in which each demand can be served, and finds
// the cheapest at given prices. The bounds and the searches consume options, and
// so need not know where a width comes from.
package options

import (
	"slices"

	"github.com/eonopt/eonopt/instances"
)

// An Option is a route with its width, its cost and the fibres that it takes.
// Where a demand chooses its own width, the option is for one slot.
type Option struct {
	instances.Option
	Arcs   []instances.Arc // one on each of its fibres
	Fibres []int           // ascending
	Mask   [2]uint64       // bit f%128 of each fibre f
	Cost   float64         // what it adds to an objective that is a sum over routes

	// Channels is the option itself or, if the backup has a channel of its own,
	// the working path and then the backup path, each as an option with no backup.
	Channels []*Option
	IsBackup bool // it is the second of two channels

	folded bool // the network has more fibres than Mask has bits
}

// MaskBits is the most fibres for which an option's Mask tells them all apart.
const MaskBits = 128

// Describe returns the option of demand d with its fibres and its cost.
func Describe(in *instances.Instance, d int, plain instances.Option) *Option {
	o := Single(in, plain)
	if !in.TwoChannels(d) {
		return o
	}
	working := Single(in, instances.Option{Route: instances.Route{Working: plain.Working}, Width: plain.Width})
	backup := Single(in, instances.Option{Route: instances.Route{Working: plain.Backup}, Width: plain.BackupWidth})
	backup.IsBackup = true
	o.Channels, o.Cost = []*Option{working, backup}, working.Cost+backup.Cost
	return o
}

// Single returns an option with one channel on all its arcs.
func Single(in *instances.Instance, plain instances.Option) *Option {
	net := &in.Network
	o := &Option{Option: plain, Arcs: plain.Working, folded: net.NumFibres() > MaskBits}
	o.Width, o.Channels = max(1, o.Width), []*Option{o}
	if len(plain.Backup) > 0 {
		o.Arcs = plain.Arcs()
	}
	for _, a := range o.Arcs {
		o.Cost += in.ArcCost(a)
	}
	o.Fibres = net.Fibres(o.Arcs)
	o.Cost += in.SlotCost() * float64(o.Width*len(o.Fibres))
	if len(o.Fibres) < len(o.Arcs) {
		o.Arcs = slices.CompactFunc(o.Arcs, func(a, b instances.Arc) bool { return net.Fibre(a) == net.Fibre(b) })
	}
	for _, f := range o.Fibres {
		o.Mask[f>>6&1] |= 1 << (f & 63)
	}
	return o
}

// Channels returns the first or the second channel of each option.
func Channels(list []*Option, which int) []*Option {
	channels := make([]*Option, len(list))
	for i, o := range list {
		channels[i] = o.Channels[which]
	}
	return channels
}

// Rate returns what one slot pays on the option's fibres, given the price of a
// slot on each.
func (o *Option) Rate(prices []float64) (sum float64) {
	for _, f := range o.Fibres {
		sum += prices[f]
	}
	return sum
}

// Charge returns the option's cost plus what its channels pay.
func (o *Option) Charge(prices []float64) float64 {
	sum := o.Cost
	for _, c := range o.Channels {
		sum += float64(c.Width) * c.Rate(prices)
	}
	return sum
}

// Meets reports whether two options share a fibre.
func (o *Option) Meets(other *Option) bool {
	return o.Mask[0]&other.Mask[0]|o.Mask[1]&other.Mask[1] != 0 && (!o.folded || o.sharesFibre(other))
}

func (o *Option) sharesFibre(other *Option) bool {
	return slices.ContainsFunc(o.Fibres, func(f int) bool { return slices.Contains(other.Fibres, f) })
}

// Same reports whether two options take the same fibres at the same width.
func (o *Option) Same(other *Option) bool {
	return o.Width == other.Width && slices.Equal(o.Fibres, other.Fibres)
}

// Allocate returns what demand d holds if one of its channels starts at a slot.
func (o *Option) Allocate(d, first int) []instances.Allocation {
	own := o.Allocations(d, first, first)
	own[0].Backup = o.IsBackup
	return own
}

// Held returns the option that a demand's allocations amount to, and the first
// slot of each of its channels. Their times are ignored.
func Held(in *instances.Instance, own []instances.Allocation) (o *Option, firsts []int) {
	var plain instances.Option
	firsts = []int{0, 0}
	for _, a := range own {
		if a.Backup {
			plain.Backup, plain.BackupWidth, firsts[1] = a.Arcs, a.Width, a.First
		} else {
			plain.Working, plain.Width, firsts[0] = a.Arcs, a.Width, a.First
		}
	}
	o = Describe(in, own[0].Demand, plain)
	return o, firsts[:len(o.Channels)]
}
