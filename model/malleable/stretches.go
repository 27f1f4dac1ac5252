package malleable

import (
	"math"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/internal/option"
	"github.com/eonopt/eonopt/model/milp"
)

// Stretched is a formulation whose options are whole stretches: a channel kept
// from one time to another. A reconfiguration is then just a stretch that
// starts late, which the relaxation cannot dilute as it does equation 11.
type Stretched struct {
	shares
	options *option.Set
}

var (
	oneAtATime = milp.Family{
		Name: "one_at_a_time",
		Says: "A demand is on at most one stretch in each time slot.",
	}
	fewStretches = milp.Family{
		Name: "reconfigurations", Equation: "10",
		Says: "At most Q of a demand's stretches start after its arrival slot.",
	}
	stretchedShare = milp.Family{
		Name: "share", Equation: "12",
		Says: "The share transferred is at most what the stretches move, over the volume.",
	}
)

// Stretches builds the stretch-indexed formulation.
func Stretches(m *milp.Model, in *instances.Instance) *Stretched {
	f := &Stretched{shares{m: m, in: in}, option.NewSet(m, in)}
	for d := 0; d < len(in.Demands) && m.Err() == nil; d++ {
		f.addDemand(d)
	}
	f.options.Separate()
	f.setObjective()
	return f
}

func (f *Stretched) addDemand(d int) {
	demand, at := &f.in.Demands[d], milp.At('d', d+1)
	f.m.Reserve(2 * (demand.End - demand.Start))
	if f.m.Err() != nil {
		return
	}
	busy := make([]milp.Expr, demand.End-demand.Start)
	var late, moved milp.Expr
	for start := demand.Start; start < demand.End && (start == demand.Start || f.in.Reconfigurations > 0) && f.m.Err() == nil; start++ {
		for end := start + 1; end <= demand.End && f.m.Err() == nil; end++ {
			for _, o := range f.offer(d, start, end) {
				for t := start; t < end; t++ {
					busy[t-demand.Start].Add(1, o.On())
				}
				if start > demand.Start {
					late.Add(1, o.On())
				}
				moved.Add(min(f.counted(d), float64((o.Width-f.in.Guard)*(end-start))), o.On())
				f.m.Reserve(o.Width * (end - start))
			}
		}
	}
	for t, stretches := range busy {
		f.m.Require(&oneAtATime, at.And('t', demand.Start+t), stretches, milp.AtMost, milp.Const(1))
	}
	f.m.Require(&fewStretches, at, late, milp.AtMost, milp.Const(f.in.Reconfigurations))
	f.addShare(&stretchedShare, d, moved)
}

// offer adds the channels that demand d could keep during [start, end).
func (f *Stretched) offer(d, start, end int) (options []option.Option) {
	at := milp.At('d', d+1).And('t', start).And('u', end)
	for width := f.in.Guard + 1; width <= f.widest(d, end-start); width++ {
		for first := 0; first+width <= f.in.Band() && f.m.Err() == nil; first++ {
			place := option.Channel(d, first, width, start, end)
			options = append(options, f.options.Offer(at.And('s', first).And('w', width), place, 1)...)
		}
	}
	return options
}

// widest returns the width at which one stretch moves the whole volume.
func (f *Stretched) widest(d, duration int) int {
	return int(min(float64(f.in.Band()), float64(f.in.Guard)+math.Ceil(f.in.Demands[d].Volume/float64(duration))))
}

// Decode returns the plan that the values describe.
func (f *Stretched) Decode(values []float64) []instances.Allocation {
	return joined(f.options.Decode(values))
}

// Encode writes a plan into the values, and reports whether it could.
func (f *Stretched) Encode(plan []instances.Allocation, values []float64) bool {
	for _, a := range joined(slices.Clone(plan)) {
		a.Width = min(a.Width, f.widest(a.Demand, a.End-a.Start))
		if !f.options.Take(option.PlaceOf(a), instances.Route{Working: a.Arcs}, values) {
			return false
		}
	}
	f.encodeShares(values)
	return true
}
