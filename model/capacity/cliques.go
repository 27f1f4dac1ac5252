package capacity

import (
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/milp"
)

var stacked = milp.Family{Name: "clique", Says: "Flows that meet pairwise, on whichever fibres, fit into the band together."}

// A flow is what a demand sends over one route.
type flow struct {
	demand int
	fibres []int
	width  milp.Expr // the guard included; zero if the route is not used
}

// BuildWithCliques is Build for the scheduled problem, with a row for every
// maximal clique of flows. Few demands are active at once there, so the cliques
// can often be listed. If they cannot, the error wraps milp.ErrTooLarge.
func BuildWithCliques(m *milp.Model, in *instances.Instance) error {
	if in.Problem != instances.Scheduled {
		return ErrUnsuited
	}
	r, err := build(m, in, true)
	if err != nil {
		return err
	}
	r.addCliques(nil, r.flows, nil)
	return m.Err()
}

// meet reports whether two flows share a fibre at some time.
func (r *Relaxation) meet(f, g *flow) bool {
	d, e := &r.in.Demands[f.demand], &r.in.Demands[g.demand]
	return f != g && d.Start < e.End && e.Start < d.End &&
		slices.ContainsFunc(f.fibres, func(fibre int) bool { return slices.Contains(g.fibres, fibre) })
}

func (r *Relaxation) meeting(f *flow, among []*flow) []*flow {
	return slices.DeleteFunc(slices.Clone(among), func(g *flow) bool { return !r.meet(f, g) })
}

// addCliques is the algorithm of Bron and Kerbosch, with a pivot. It adds the
// maximal cliques that extend the given one by candidates, and by none of the excluded.
func (r *Relaxation) addCliques(clique, candidates, excluded []*flow) {
	if len(candidates) == 0 {
		if len(excluded) == 0 {
			r.addClique(clique)
		}
		return
	}
	var covered []*flow // by the pivot, which covers the most
	for _, pivot := range slices.Concat(candidates, excluded) {
		if r.m.Err() != nil {
			return
		}
		if neighbours := r.meeting(pivot, candidates); len(neighbours) > len(covered) {
			covered = neighbours
		}
	}
	for _, f := range slices.Clone(candidates) {
		if r.m.Err() == nil && !slices.Contains(covered, f) {
			r.addCliques(append(clique, f), r.meeting(f, candidates), r.meeting(f, excluded))
			candidates, excluded = slices.DeleteFunc(candidates, func(g *flow) bool { return g == f }), append(excluded, f)
		}
	}
}

func (r *Relaxation) addClique(clique []*flow) {
	var widths milp.Expr
	for _, f := range clique {
		widths.Add(1, f.width)
	}
	r.cliques++
	r.m.Require(&stacked, milp.At('k', r.cliques), widths, milp.AtMost, milp.Const(r.band))
}
