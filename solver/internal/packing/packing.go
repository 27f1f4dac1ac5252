// Package packing works on the objective accepted through sets of routes that
// have no fibre in common, and so can share a slot. Trees tile a network in so
// few ways that link prices overrate what fits, and local search rarely
// stumbles on what does. Column generation serves both a bound and a plan.
package packing

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/routes"
)

func applies(in *instances.Instance) bool {
	const mostDemands = 2000
	return in.Objective == instances.MaxAccepted && in.Network.NumFibres() <= routes.MaskBits && len(in.Demands) <= mostDemands
}
