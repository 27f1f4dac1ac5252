// Package packing works through sets of routes that have no fibre in common, and
// so can share a slot. Trees and backups tile a network in so few ways that link
// prices overrate what fits, and local search rarely stumbles on what does.
// Column generation serves both a bound and a plan.
package packing

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/options"
)

func fitsMasks(in *instances.Instance) bool {
	const mostDemands = 2000
	return !in.Problem.Timed() && in.Network.NumFibres() <= options.MaskBits && len(in.Demands) <= mostDemands
}

// CanBound reports whether Bound can work on an instance whose objective is the
// spectrum, or is maximised.
func CanBound(c *options.Catalogue) bool {
	return fitsMasks(c.In) && c.Listed()
}

// CanDive reports whether Dive can: the band is clear, and each width has many demands.
func CanDive(c *options.Catalogue) bool {
	const leastPerWidth = 10
	in, widths := c.In, map[int]bool{}
	for d := range in.Demands {
		widths[in.Width(d)] = true
	}
	return fitsMasks(in) && in.Objective == instances.MaxAccepted && c.Uniform() && len(in.Occupied) == 0 && len(in.Demands) >= leastPerWidth*len(widths)
}
