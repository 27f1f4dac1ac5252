package options

import "slices"

// Recent finds cheap options under prices that drift. It remembers those that
// were cheapest lately, and looks further only now and then.
type Recent struct {
	finder *Finder
	recent [][]*Option // by demand, the latest first
	asked  []int
}

// NewRecent returns a Recent on the catalogue. It is not safe for concurrent use.
func (c *Catalogue) NewRecent() *Recent {
	return &Recent{c.NewFinder(), make([][]*Option, len(c.Options)), make([]int, len(c.Options))}
}

// Cheapest is like Finder.Cheapest.
func (r *Recent) Cheapest(d int, prices []float64) *Option {
	const remembered, listInterval = 16, 16
	f := r.finder
	if f.Complete[d] && len(f.Options[d]) <= remembered || f.TakesAnyPath(d) {
		return f.Cheapest(d, prices)
	}
	best := cheapestOf(r.recent[d], prices)
	r.asked[d]++
	if best != nil && f.Complete[d] && (r.asked[d]+d)%listInterval != 0 {
		return best
	}
	if found := f.Cheapest(d, prices); found != nil && (best == nil || found.Charge(prices) < best.Charge(prices)) {
		r.recent[d] = slices.Insert(r.recent[d][:min(len(r.recent[d]), remembered-1)], 0, found)
		return found
	}
	return best
}
