package search

import (
	"context"
	"slices"

	"github.com/eonopt/eonopt/internal/domain/spectrum"
)

// shake moves every placed item, in order, as far as it can go to one end of
// the band, which gathers the gaps at the other. An item may jump over others.
// If the context ends, it reports false, and the items must be loaded anew.
func (e *ejection) shake(ctx context.Context) bool {
	var placed []*item
	for _, it := range e.items {
		if it.option == nil {
			continue
		}
		placed = append(placed, it)
		if len(e.blocks) == 0 { // the band may be mirrored
			it.first = e.band - it.first - it.width
		}
	}
	e.chance.Shuffle(len(placed), func(i, j int) { placed[i], placed[j] = placed[j], placed[i] })
	slices.SortStableFunc(placed, byFirst)
	settle := e.settleAmongItems()
	if e.band < slotsPerItem*len(placed) {
		settle = e.settleInGrid()
	}
	for _, it := range placed {
		if ctx.Err() != nil {
			return false
		}
		settle(it)
	}
	return true
}

// slotsPerItem is the size of the band up to which looking at its bits is
// quicker than looking at every item.
const slotsPerItem = 4

// settleAmongItems returns a function that gives an item its lowest free channel.
func (e *ejection) settleAmongItems() func(*item) {
	settled := slices.SortedFunc(slices.Values(e.blocks), byFirst)
	return func(it *item) {
		it.first = 0
		for _, other := range settled {
			if other.first >= it.first+it.width {
				break
			}
			if other.first+other.width > it.first && other.option.Meets(it.option) {
				it.first = other.first + other.width
			}
		}
		i, _ := slices.BinarySearchFunc(settled, it, byFirst)
		settled = slices.Insert(settled, i, it)
	}
}

// settleInGrid does the same with a set of units for each fibre.
func (e *ejection) settleInGrid() func(*item) {
	grid, used := spectrum.NewGrid(&e.in.Network, e.band), spectrum.NewSet(e.band)
	for _, b := range e.blocks {
		if b.first < e.band {
			grid.Take(b.option.Arcs, b.first, min(b.width, e.band-b.first))
		}
	}
	return func(it *item) {
		it.first, _ = grid.Union(used, it.option.Arcs).FirstFit(it.width, e.band) // its old place is still free
		grid.Take(it.option.Arcs, it.first, it.width)
	}
}

func byFirst(a, b *item) int { return a.first - b.first }
