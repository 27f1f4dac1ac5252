// Package packing works on the objective accepted through sets of routes that
// have no fibre in common, and so can share a slot. Trees tile a network in so
// few ways that link prices overrate what fits, and local search rarely
// stumbles on what does. Column generation serves both a bound and a plan.
package packing

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/options"
)

// Applies reports whether the bound and the dive can work on an instance.
func Applies(c *options.Catalogue) bool {
	const mostDemands = 2000
	in := c.In
	return in.Objective == instances.MaxAccepted && in.Network.NumFibres() <= options.MaskBits && len(in.Demands) <= mostDemands && c.Uniform()
}
