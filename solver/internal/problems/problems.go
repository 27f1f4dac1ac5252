// Package problems is the one place where the solver asks which problem it is
// in. Each kind of demand has a package below, which says what is priced, which
// option is cheapest at given prices, and which is best in the free spectrum.
package problems

import (
	"context"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
	"github.com/eonopt/eonopt/solver/internal/problems/channel"
	"github.com/eonopt/eonopt/solver/internal/problems/deadline"
	"github.com/eonopt/eonopt/solver/internal/problems/malleable"
	"github.com/eonopt/eonopt/solver/internal/search"
)

// A Kind is what the bounds and the searches need to know of a problem.
type Kind struct {
	NewTable  func(*instances.Instance) (*prices.Table, error)
	NewPricer func(context.Context, *options.Catalogue, *prices.Table) prices.Pricer
	NewPlacer func(search.Workspace) search.Placer
	// NewFinePricing, if set, may refine the prices into a stronger relaxation.
	NewFinePricing func(*options.Catalogue, *prices.Table) *prices.Pricing
}

var channels = Kind{channel.NewTable, channel.NewPricer, channel.NewPlacer, nil}

var kinds = map[instances.Problem]Kind{
	instances.Protected: channels,
	instances.Multicast: channels,
	instances.RSA:       channels,
	instances.Scheduled: channels,
	instances.Malleable: {malleable.NewTable, malleable.NewPricer, malleable.NewPlacer, nil},
	instances.Deadline:  {deadline.NewTable, deadline.NewPricer, deadline.NewPlacer, deadline.NewFinePricing},
}

// Of returns the kind of a complete instance.
func Of(in *instances.Instance) Kind { return kinds[in.Problem] }
