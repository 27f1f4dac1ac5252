package search

import (
	"context"
	"math/rand/v2"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/spectrum"
	"github.com/eonopt/eonopt/solver/internal/prices"
	"github.com/eonopt/eonopt/solver/internal/routes"
)

// A placer knows how the demands of one problem can go on a board.
type placer interface {
	// reprice adopts the board's new prices while it is empty, and reports about the
	// least that each demand with a route would pay.
	reprice(ctx context.Context, report func(d int, least float64))
	// place returns good parts for a blocked demand in the free spectrum, or none.
	place(ctx context.Context, d int) []part
	// somewhere returns a random place that would suit the demand, free or not.
	somewhere(d int) (prices.Stretch, bool)
	climate() climate
}

// A climate tunes the annealing. The values come from trials at the papers' sizes.
type climate struct {
	hot, cold float64 // temperatures, as shares of a demand's mean worth
	share     float64 // of the prices that counts against the value
}

func newPlacer(c *routes.Catalogue, b *board, chance *rand.Rand) placer {
	kit := kit{board: b, finder: c.NewFinder(), chance: chance, used: spectrum.NewSet(c.In.Band())}
	switch c.In.Problem {
	case instances.Malleable:
		return newTransferPlacer(kit)
	case instances.Deadline:
		return &modePlacer{kit: kit, shapes: prices.NewShapes(c.In)}
	default:
		return &channelPlacer{kit: kit}
	}
}

// A kit is what every placer has.
type kit struct {
	*board
	finder *routes.Finder
	chance *rand.Rand
	used   spectrum.Set
}

// early returns a random position in a list of the given length, mostly near its start.
func (k *kit) early(length int) int {
	u := k.chance.Float64()
	return int(u * u * u * float64(length))
}

// fit returns a first slot at one end of the tightest gap that holds the width.
func (k *kit) fit(used spectrum.Set, width int) (first int, ok bool) {
	spare := 0
	for gap, size := range used.Gaps(k.in.Band()) {
		if size >= width && (!ok || size-width < spare) {
			if first, spare, ok = gap, size-width, true; spare == 0 {
				break
			}
		}
	}
	if spare > 0 && k.chance.Uint64()&1 == 0 {
		first += spare
	}
	return first, ok
}
