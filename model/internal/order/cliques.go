package order

import (
	"cmp"
	"context"
	"iter"
	"slices"
)

// A Member is a lightpath with its least width and the fibres that it is certain to use.
type Member struct {
	Width  int
	Fibres []int
}

func (m Member) misses(other Member) bool {
	return !slices.ContainsFunc(other.Fibres, func(f int) bool { return slices.Contains(m.Fibres, f) })
}

// Cliques grows the members on each fibre into a set that meets pairwise, the widest
// first. It yields each fibre whose set has grown, with the positions of the set's members.
func Cliques(ctx context.Context, members []Member, fibres int) iter.Seq2[int, []int] {
	widestFirst := make([]int, len(members))
	for i := range widestFirst {
		widestFirst[i] = i
	}
	slices.SortStableFunc(widestFirst, func(i, j int) int { return cmp.Compare(members[j].Width, members[i].Width) })
	return func(yield func(int, []int) bool) {
		for fibre := range fibres {
			off := func(i int) bool { return !slices.Contains(members[i].Fibres, fibre) }
			clique := slices.DeleteFunc(slices.Clone(widestFirst), off)
			seeds := len(clique)
			for _, i := range widestFirst {
				if ctx.Err() != nil {
					return
				}
				if seeds > 0 && off(i) && !slices.ContainsFunc(clique, func(j int) bool { return members[i].misses(members[j]) }) {
					clique = append(clique, i)
				}
			}
			if len(clique) > seeds && !yield(fibre, clique) {
				return
			}
		}
	}
}
