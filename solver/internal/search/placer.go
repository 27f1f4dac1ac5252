package search

import (
	"context"
	"math/rand/v2"

	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// A Placer knows how the demands of one problem can go on a board.
type Placer interface {
	// Reprice adopts the board's new prices while it is empty, and reports about the
	// least that each demand with a route would pay.
	Reprice(ctx context.Context, report func(d int, least float64))
	// Place returns good parts for a blocked demand in the free spectrum, or none.
	Place(ctx context.Context, d int) []Part
	// Somewhere returns a random place that would suit the demand, free or not.
	Somewhere(d int) (prices.Stretch, bool)
	// Served returns the share of the demand's worth that its parts earn.
	Served(d int, parts []Part) float64
	// Tuning returns the settings of the annealing that suit the problem.
	Tuning() Tuning
}

// Tuning is the settings of the annealing. Each problem's values come from
// trials at its paper's size.
type Tuning struct {
	Hot, Cold  float64 // the first and last temperature, as shares of a demand's mean worth
	PriceShare float64 // of the prices that counts against the value
}

// A Workspace is a board with what every placer needs to work on it.
type Workspace struct {
	*Board
	Finder  *options.Finder
	Chance  *rand.Rand
	Scratch spectrum.Set
}

// Early returns a random position in a list of the given length, mostly near its start.
func (w *Workspace) Early(length int) int {
	u := w.Chance.Float64()
	return int(u * u * u * float64(length))
}

// AnyFirst returns a random first slot for a channel, at an edge of the band more
// often than elsewhere.
func (w *Workspace) AnyFirst(width int) int {
	return min(max(0, w.Chance.IntN(w.Band+1)-width/2), w.Band-width)
}

// BestFit returns a first slot at one end of the tightest gap that holds the width.
func (w *Workspace) BestFit(used spectrum.Set, width int) (first int, ok bool) {
	spare := 0
	for gap, size := range used.Gaps(w.Band) {
		if size >= width && (!ok || size-width < spare) {
			first, spare, ok = gap, size-width, true
			if spare == 0 {
				break
			}
		}
	}
	if spare > 0 && w.Chance.Uint64()&1 == 0 {
		first += spare
	}
	return first, ok
}
