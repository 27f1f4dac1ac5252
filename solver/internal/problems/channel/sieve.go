package channel

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"

	"github.com/eonopt/eonopt/instances"
)

// A sieve tells quickly which of many routes have a free channel. It holds them
// as a tree of fibres, the most used at the root, so that one full fibre rules
// out every route over it at once.
type sieve struct {
	routes int
	width  int             // of every route, if it has arcs
	arcs   []instances.Arc // one on each fibre that a route takes; empty if there are few routes
	nodes  []sieveNode     // in depth-first order
	common []uint64        // by depth: the starts that are free so far
	passed []uint64        // by route
}

type sieveNode struct {
	arc, depth int16
	route      int16 // that ends here, or -1
	skip       int32 // the node after this one's descendants
}

// fewRoutes is the most routes that are tried without a sieve.
const fewRoutes = 6

func newSieve(net *instances.Network, pool []priced) sieve {
	s := sieve{routes: len(pool), passed: make([]uint64, (len(pool)+63)/64)}
	// One tree of fibres cannot stand for two channels, or for different widths.
	if len(pool) <= fewRoutes || slices.ContainsFunc(pool, func(o priced) bool { return len(o.Channels) > 1 || o.Width != pool[0].Width }) {
		return s
	}
	s.width = pool[0].Width
	uses := make([]int, net.NumFibres())
	var fibres []int
	for _, o := range pool {
		for _, f := range o.Fibres {
			uses[f]++
			if uses[f] == 1 {
				fibres = append(fibres, f)
			}
		}
	}
	slices.SortStableFunc(fibres, func(f, g int) int { return cmp.Compare(uses[g], uses[f]) })
	for _, f := range fibres {
		s.arcs = append(s.arcs, net.FibreArc(f))
	}
	paths := make([][]int16, len(pool)) // each route's arcs, and then its number
	for r, o := range pool {
		for _, f := range o.Fibres {
			paths[r] = append(paths[r], int16(slices.Index(fibres, f)))
		}
		slices.Sort(paths[r])
		paths[r] = append(paths[r], -1, int16(r))
	}
	slices.SortFunc(paths, slices.Compare)
	s.add(paths, 0)
	return s
}

// add appends the nodes for sorted paths that agree up to the given depth.
func (s *sieve) add(paths [][]int16, depth int) {
	for len(paths) > 0 {
		arc, at, n := paths[0][depth], len(s.nodes), 1
		for n < len(paths) && paths[n][depth] == arc {
			n++
		}
		s.nodes = append(s.nodes, sieveNode{arc: arc, depth: int16(depth), route: -1})
		// Routes over all the fibres of one that ends here are of no use.
		if paths[0][depth+1] < 0 {
			s.nodes[at].route = paths[0][depth+2]
		} else {
			s.add(paths[:n], depth+1)
		}
		s.nodes[at].skip, paths = int32(len(s.nodes)), paths[n:]
	}
}

// sift yields, in order, the routes that may have a free channel. For each of
// the sieve's arcs, starts has the slots from which the channel is free.
func (s *sieve) sift(starts []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		s.mark(starts)
		for i, word := range s.passed {
			for ; word != 0; word &= word - 1 {
				if r := i<<6 + bits.TrailingZeros64(word); r >= s.routes || !yield(r) {
					return
				}
			}
		}
	}
}

func (s *sieve) mark(starts []uint64) {
	if len(s.arcs) == 0 {
		for i := range s.passed {
			s.passed[i] = ^uint64(0)
		}
		return
	}
	clear(s.passed)
	words := len(starts) / len(s.arcs)
	if s.common == nil {
		s.common = slices.Repeat([]uint64{^uint64(0)}, words*(len(s.arcs)+1))
	}
	for i := 0; i < len(s.nodes); {
		n, free := s.nodes[i], uint64(0)
		above, own := int(n.depth)*words, int(n.arc)*words
		for w := range words {
			both := s.common[above+w] & starts[own+w]
			s.common[above+words+w], free = both, free|both
		}
		i++
		if free == 0 {
			i = int(n.skip)
		} else if n.route >= 0 {
			s.passed[n.route>>6] |= 1 << (n.route & 63)
		}
	}
}
