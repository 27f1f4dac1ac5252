package static

import (
	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/model/internal/order"
	"github.com/eonopt/eonopt/model/milp"
)

var (
	loadUnderTop = milp.Family{
		Name: "load",
		Says: "The widths on a fibre add up to no more than the spectrum in use.",
	}
	loadInBand = milp.Family{
		Name: "room",
		Says: "The widths on a fibre add up to no more than its free slots.",
	}
	clique = milp.Family{
		Name: "clique",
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
	members := make([]order.Member, len(f.lightpaths))
	for i, p := range f.lightpaths {
		members[i].Width = f.narrowest[i]
		for _, u := range p.Fibres {
			if u.Certain() {
				members[i].Fibres = append(members[i].Fibres, u.Of)
			}
		}
	}
	for fibre, set := range order.Cliques(f.m.Context(), members, f.in.Network.NumFibres()) {
		weight := 0
		for _, i := range set {
			weight += members[i].Width
		}
		f.m.Require(&clique, milp.At('f', fibre+1), milp.Const(weight), milp.AtMost, f.top)
	}
}
