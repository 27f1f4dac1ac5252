package malleable

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// A scout plans on the few paths that each demand has used lately, and now and
// then on all that it has. Which paths are good depends on where the other
// traffic leaves room, so neither their length nor their price tells.
type scout struct {
	planner
	finder      *options.Finder
	chance      *rand.Rand
	all, recent [][]*options.Option // by demand; recent has the latest first
	asked       []int
}

const (
	mostRecent   = 8
	mostBuilt    = 40 // paths of a demand that has too many to list
	scanInterval = 12 // plans between those on all paths
)

func newScout(f *options.Finder, chance *rand.Rand) *scout {
	n := len(f.Options)
	return &scout{planner{in: f.In}, f, chance, make([][]*options.Option, n), make([][]*options.Option, n), make([]int, n)}
}

// paths returns the recent paths of demand d, which at first are its shortest.
func (s *scout) paths(d int) []*options.Option {
	if s.all[d] == nil {
		even := slices.Repeat([]float64{1}, s.in.Network.NumFibres())
		size := mostBuilt
		if s.finder.Complete[d] {
			size = len(s.finder.Options[d])
		}
		s.all[d] = s.finder.Pool(d, size, even, s.chance)
		s.recent[d] = slices.Clone(s.all[d][:min(len(s.all[d]), mostRecent)])
	}
	return s.recent[d]
}

// best returns the stretches that gain demand d the most, or nearly, and that gain.
func (s *scout) best(ctx context.Context, d int, t *prices.Table) ([]prices.Stretch, float64) {
	paths := s.paths(d)
	if s.asked[d]%scanInterval == 0 {
		paths = s.all[d]
	}
	s.asked[d]++
	stretches, gain := s.plan(ctx, d, paths, t)
	for _, used := range stretches {
		others := slices.DeleteFunc(s.recent[d], func(o *options.Option) bool { return o == used.Option })
		s.recent[d] = slices.Insert(others[:min(len(others), mostRecent-1)], 0, used.Option)
	}
	return stretches, gain
}
