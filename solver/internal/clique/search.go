package clique

import (
	"context"
	"math/rand/v2"
	"slices"
)

// Branch looks for the heaviest clique by branch and bound, within a number of
// nodes, and reports whether it finished.
func (g *Graph) Branch(ctx context.Context, nodes int) bool {
	all := make(set, (len(g.members)+63)/64)
	for v := range g.members {
		all.add(v)
	}
	var extend func(clique []int, weight int, candidates set) bool
	extend = func(clique []int, weight int, candidates set) bool {
		nodes--
		if nodes < 0 || ctx.Err() != nil {
			return false
		}
		if weight > g.weight {
			g.keep(clique)
		}
		for _, v := range slices.Backward(g.beyond(candidates, g.weight-weight)) {
			next := slices.Clone(candidates)
			for i := range next {
				next[i] &= g.conflicts[v][i]
			}
			if !extend(append(clique, v), weight+g.widths[v], next) {
				return false
			}
			candidates.remove(v)
		}
		return true
	}
	return extend(nil, 0, all)
}

// beyond returns candidates without which no clique of them outweighs the
// allowance. It covers the others' widths with sets of vertices that do not
// conflict, since a clique has at most one vertex of each set.
func (g *Graph) beyond(candidates set, allowance int) (rest []int) {
	left, uncovered, free := slices.Clone(g.widths), slices.Clone(candidates), make(set, len(candidates))
	for class := []int{}; allowance > 0 && uncovered.first() >= 0; class = class[:0] {
		copy(free, uncovered)
		step := allowance
		for v := free.first(); v >= 0; v = free.first() {
			class, step = append(class, v), min(step, left[v])
			free.remove(v)
			for i := range free {
				free[i] &^= g.conflicts[v][i]
			}
		}
		for _, v := range class {
			left[v] -= step
			if left[v] == 0 {
				uncovered.remove(v)
			}
		}
		allowance -= step
	}
	for v := uncovered.first(); v >= 0; v = uncovered.first() {
		rest = append(rest, v)
		uncovered.remove(v)
	}
	return rest
}

// Explore looks for a heavier clique by tabu search: a move puts one vertex in
// and takes out those that it does not meet.
func (g *Graph) Explore(ctx context.Context, moves int, chance *rand.Rand) {
	n := len(g.members)
	w := walk{Graph: g, inside: make([]bool, n), loss: make([]int, n), tabu: make([]int, n)}
	for move := 1; move <= moves && n > 0 && ctx.Err() == nil; move++ {
		entering := w.choose(move, chance)
		for v := range n {
			if w.inside[v] && !g.conflicts[entering].has(v) {
				w.flip(v)
				w.tabu[v] = move + 5 + chance.IntN(20)
			}
		}
		w.flip(entering)
		if w.held > g.weight {
			g.weight, g.best = w.held, nil
			for v := range n {
				if w.inside[v] {
					g.best = append(g.best, v)
				}
			}
		}
	}
}

// A walk is the state of a tabu search.
type walk struct {
	*Graph
	inside []bool
	held   int   // the weight inside
	loss   []int // by vertex: the weight that must leave for it to enter
	tabu   []int // by vertex: the move from which it may enter again
}

func (w *walk) flip(v int) {
	change := w.widths[v]
	w.inside[v] = !w.inside[v]
	if !w.inside[v] {
		change = -change
	}
	w.held += change
	for u := range w.loss {
		if !w.conflicts[v].has(u) {
			w.loss[u] += change
		}
	}
}

// choose returns the vertex that gains the most, but now and then a few at
// random, to leave this region.
func (w *walk) choose(move int, chance *rand.Rand) int {
	entering, ties := chance.IntN(len(w.inside)), 0
	if move%200 <= 3 {
		return entering
	}
	for v, inside := range w.inside {
		gain, top := w.widths[v]-w.loss[v], w.widths[entering]-w.loss[entering]
		if inside || w.tabu[v] > move && w.held+gain <= w.weight || ties > 0 && gain < top {
			continue
		}
		if gain > top {
			ties = 0
		}
		ties++
		if chance.IntN(ties) == 0 {
			entering = v
		}
	}
	return entering
}
