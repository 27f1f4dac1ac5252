// Package rsa has the baselines that the field measures its heuristics against.
// docs/rsa.md describes them.
package rsa

import (
	"context"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/internal/trace"
)

// KSPFF gives each demand in turn the first of its routes that has room, in the
// narrowest mode and on the lowest free channel.
func KSPFF(ctx context.Context, in *instances.Instance, order Order) (*instances.Solution, error) {
	return serve(ctx, in, order, false)
}

// FFKSP is like KSPFF, but takes the route on which the channel ends lowest, and
// of equals the first.
func FFKSP(ctx context.Context, in *instances.Instance, order Order) (*instances.Solution, error) {
	return serve(ctx, in, order, true)
}

func serve(ctx context.Context, in *instances.Instance, order Order, triesAll bool) (*instances.Solution, error) {
	scope, tell, n := in.Scope(ctx), trace.From(ctx), newNetwork(in)
	var plan []instances.Allocation
	for _, d := range order.sort(ctx, in, scope) {
		best := n.choose(scope, d, triesAll)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if tell != nil {
			announce(tell, in, d, best)
		}
		if best == nil && !in.Objective.Maximised() {
			return in.Unserved(d, "route with a free channel"), nil
		}
		n.take(best)
		plan = append(plan, best...)
	}
	return instances.Plan(plan), nil
}

func announce(tell trace.Tracer, in *instances.Instance, d int, own []instances.Allocation) {
	if own == nil {
		tell.Printf("demand %s is blocked: none of its routes has a free channel", in.Demands[d].ID)
	}
	for _, a := range own {
		tell.Printf("demand %s takes %s", in.Demands[d].ID, in.Describe(a))
	}
}

// top returns the highest slot of some allocations, plus one.
func top(allocations []instances.Allocation) (slot int) {
	for _, a := range allocations {
		slot = max(slot, a.First+a.Width)
	}
	return slot
}

// A network is the spectrum that the demands served so far have left.
type network struct {
	in      *instances.Instance
	grid    *spectrum.Grid
	top     int // no slot from here up is used
	scratch spectrum.Set
}

func newNetwork(in *instances.Instance) *network {
	n := &network{in: in, grid: spectrum.Occupied(in)}
	n.scratch = spectrum.NewSet(n.grid.Band())
	for _, b := range in.Occupied {
		n.top = max(n.top, b.First+b.Width)
	}
	return n
}

// choose returns the allocations of demand d on the first route with room, or on
// the one where they end lowest. It returns nil if none has room.
func (n *network) choose(scope *instances.Scope, d int, triesAll bool) (best []instances.Allocation) {
	// A plain path's default route is its first, and finding it lists no others.
	if demand := &n.in.Demands[d]; !triesAll && !demand.Protected && len(demand.Targets) == 1 {
		if route, ok := scope.Default(d); ok {
			best = n.firstFit(d, scope.Option(d, route))
		}
		if best != nil {
			return best
		}
	}
	for _, route := range scope.Routes(d) {
		own := n.firstFit(d, scope.Option(d, route))
		if own != nil && (best == nil || top(own) < top(best)) {
			best = own
		}
		if best != nil && !triesAll {
			break
		}
	}
	return best
}

// firstFit returns the allocations of an option on its lowest free channels, or nil.
func (n *network) firstFit(d int, o instances.Option) []instances.Allocation {
	if !n.in.TwoChannels(d) {
		if first, ok := n.lowest(o.Width, o.Working, o.Backup); ok {
			return o.Allocations(d, first, first)
		}
		return nil
	}
	first, ok := n.lowest(o.Width, o.Working)
	backupFirst, backupOK := n.lowest(o.BackupWidth, o.Backup)
	if !ok || !backupOK {
		return nil
	}
	return o.Allocations(d, first, backupFirst)
}

func (n *network) lowest(width int, routes ...[]instances.Arc) (first int, ok bool) {
	band := min(n.grid.Band(), n.top+width)
	used := n.scratch[:(band+63)/64]
	clear(used)
	for _, arcs := range routes {
		n.grid.Gather(used, arcs)
	}
	return used.FirstFit(width, band)
}

func (n *network) take(own []instances.Allocation) {
	for _, a := range own {
		n.grid.Take(a.Arcs, a.First, a.Width)
	}
	n.top = max(n.top, top(own))
}
