package routes

import "slices"

// A Memory finds cheap trees under charges that drift. It remembers the routes
// that were cheapest lately, and looks further only now and then.
type Memory struct {
	finder *Finder
	recent [][]*Route // by demand, the latest first
	asked  []int
}

// NewMemory returns a Memory on the catalogue. It is not safe for concurrent use.
func (c *Catalogue) NewMemory() *Memory {
	return &Memory{c.NewFinder(), make([][]*Route, len(c.Routes)), make([]int, len(c.Routes))}
}

// Cheapest is like Finder.Cheapest.
func (m *Memory) Cheapest(d int, charges []float64) *Route {
	const remembered, listInterval = 16, 16
	f := m.finder
	if f.Complete[d] && len(f.Routes[d]) <= remembered || f.TakesAnyPath(d) {
		return f.Cheapest(d, charges)
	}
	best := cheapestOf(m.recent[d], charges)
	if m.asked[d]++; best != nil && f.Complete[d] && (m.asked[d]+d)%listInterval != 0 {
		return best
	}
	if found := f.Cheapest(d, charges); found != nil && (best == nil || found.Charge(charges) < best.Charge(charges)) {
		m.recent[d] = slices.Insert(m.recent[d][:min(len(m.recent[d]), remembered-1)], 0, found)
		return found
	}
	return best
}
