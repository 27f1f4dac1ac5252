package static

import (
	"cmp"
	"slices"

	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/model/milp"
)

var (
	loadUnderTop = milp.Family{
		Name: "load", LaTeX: `\sum_p w_p \, u_{p,f} \le c \quad \forall f`,
		Says: "The widths on a fibre add up to no more than the spectrum in use.",
	}
	loadInBand = milp.Family{
		Name: "room", LaTeX: `\sum_p w_p \, u_{p,f} \le S_f \quad \forall f`,
		Says: "The widths on a fibre add up to no more than its free slots.",
	}
	clique = milp.Family{
		Name: "clique", LaTeX: `\sum_{p \in K_f} w_p \le c \quad \forall f`,
		Says: "Lightpaths that meet pairwise, on whatever fibres, need separate slots. Each fibre's lightpaths are grown greedily into such a set.",
	}
)

func (f *Ordered) limitLoad() {
	net := &f.in.Network
	loads, occupied := make([]milp.Expr, net.NumFibres()), spectrum.Occupied(f.in)
	for _, r := range f.demands {
		for _, u := range r.Loads(f.unit) {
			loads[u.Of].Add(1, u.Used)
		}
	}
	for fibre, load := range loads {
		at, held := milp.At('f', fibre+1), occupied.Load(net.FibreArc(fibre))/f.unit
		if f.top != nil {
			f.m.Require(&loadUnderTop, at, load, milp.AtMost, f.top)
		}
		if f.top == nil || held > 0 {
			f.m.Require(&loadInBand, at, load, milp.AtMost, milp.Const(f.band-held))
		}
	}
}

func (f *Ordered) limitCliques() {
	if f.top == nil {
		return
	}
	type member struct {
		width  int
		fibres []int // that it is certain to use
	}
	var members []member
	for i, p := range f.lightpaths {
		m := member{width: f.narrowest[i]}
		for _, u := range p.Fibres {
			if u.Certain() {
				m.fibres = append(m.fibres, u.Of)
			}
		}
		members = append(members, m)
	}
	slices.SortStableFunc(members, func(a, b member) int { return cmp.Compare(b.width, a.width) })
	for fibre := 0; fibre < f.in.Network.NumFibres() && f.m.Err() == nil; fibre++ {
		on := func(m member) bool { return slices.Contains(m.fibres, fibre) }
		set := slices.DeleteFunc(slices.Clone(members), func(m member) bool { return !on(m) })
		seeds := len(set)
		for _, m := range members {
			if f.m.Err() != nil {
				return
			}
			misses := func(other member) bool {
				return !slices.ContainsFunc(other.fibres, func(x int) bool { return slices.Contains(m.fibres, x) })
			}
			if seeds > 0 && !on(m) && !slices.ContainsFunc(set, misses) {
				set = append(set, m)
			}
		}
		if len(set) > seeds {
			weight := 0
			for _, m := range set {
				weight += m.width
			}
			f.m.Require(&clique, milp.At('f', fibre+1), milp.Const(weight), milp.AtMost, f.top)
		}
	}
}
