// Package search improves plans by local search. It proves nothing.
package search

import (
	"context"
	"math/rand/v2"
	"sync/atomic"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// Shared is what the searches of one run have in common.
type Shared struct {
	*options.Catalogue
	NewPlacer func(Workspace) Placer
	Record    *record.Record
	Prices    atomic.Pointer[prices.Table] // the best so far; they guide the searches
	Routing   atomic.Pointer[Routing]      // the best so far for the objective spectrum, or nil
}

// A Routing gives each demand an option, such that the widths on every fibre add
// up to at most Load. It may or may not be possible to pack it that tightly.
type Routing struct {
	Options []*options.Option // by demand
	Load    int
}

// A Search looks for better plans, and offers them to the record.
type Search interface {
	// Run goes on for the given number of iterations, or until the context ends.
	// Unless that has a deadline, the same seed gives the same search.
	Run(ctx context.Context, iterations int)
}

// New returns the search that suits the instance. Searches that run side by
// side take different lanes, counted from 0.
func New(ctx context.Context, shared *Shared, seed uint64, lane int) Search {
	chance := rand.New(rand.NewPCG(seed, uint64(lane)))
	if shared.In.Objective == instances.MinSpectrum {
		return newNarrowing(shared, chance)
	}
	return newAnnealing(ctx, shared, chance, lane)
}
