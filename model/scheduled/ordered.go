package scheduled

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/internal/option"
	"github.com/eonopt/eonopt/model/internal/order"
	"github.com/eonopt/eonopt/model/internal/route"
	"github.com/eonopt/eonopt/model/milp"
)

// Ordered is the textbook formulation: each flow is a lightpath with a payload
// and a first slot, and each pair that meets in time has an order.
type Ordered struct {
	m        *milp.Model
	in       *instances.Instance
	band     int
	accepted acceptance
	flows    [][]flow // by demand
	orders   *order.Orders
}

type flow struct {
	route.Choice
	*order.Lightpath
	payload milp.Var
}

var (
	payload = milp.Symbol{Name: "payload", Kind: milp.Integer, Says: "the slots that flow j carries; its width is this plus the guard, if it is routed"}

	carryAll = milp.Family{
		Name: "flow_size", Equation: "3",
		Says: "The payloads of an accepted demand add up to its width; a blocked one has none.",
	}
	needsRoute = milp.Family{
		Name: "needs_route",
		Says: "A flow with a payload has a route.",
	}
	needsPayload = milp.Family{
		Name: "needs_payload",
		Says: "A flow with a route has a payload.",
	}
	inBand = milp.Family{
		Name: "within_band",
		Says: "A flow's channel, guard included, ends within the band.",
	}
)

// Textbook builds the big-M formulation.
func Textbook(m *milp.Model, in *instances.Instance) *Ordered {
	f := &Ordered{m: m, in: in, band: order.Band(in), accepted: newAcceptance(m, in), flows: make([][]flow, len(in.Demands))}
	routes := route.NewBuilder(m, in, route.AlwaysFlows)
	var lightpaths []*order.Lightpath
	for d := 0; d < len(in.Demands) && m.Err() == nil; d++ {
		var carried milp.Expr
		for j := 1; j <= option.MostFlows(in, d); j++ {
			p := &order.Lightpath{Demand: d, Part: j, Opens: in.Demands[d].Start, Closes: in.Demands[d].End}
			if choice := routes.Choose(route.Spec{Demand: d, At: p.At(), Optional: true}); choice != nil {
				carried.Add(1, f.addFlow(p, choice))
				lightpaths = append(lightpaths, p)
			}
		}
		m.Require(&carryAll, milp.At('d', d+1), carried, milp.Equal, milp.Times(in.Demands[d].Slots, f.accepted[d]))
	}
	f.orders = order.Separate(m, in, lightpaths, order.Settings{Unit: 1, Band: f.band})
	return f
}

func (f *Ordered) addFlow(p *order.Lightpath, choice route.Choice) milp.Var {
	at, slots := p.At(), f.in.Demands[p.Demand].Slots
	carried := f.m.Var(&payload, at, 0, float64(slots))
	p.Fibres = choice.Fibres(route.Whole)
	p.First = f.m.Var(&order.First, at, 0, float64(f.band-1))
	p.Width = milp.Sum(carried, milp.Times(f.in.Guard, choice.On()))
	f.m.Require(&needsRoute, at, carried, milp.AtMost, milp.Times(slots, choice.On()))
	f.m.Require(&needsPayload, at, choice.On(), milp.AtMost, carried)
	f.m.Require(&inBand, at, milp.Sum(p.First, p.Width), milp.AtMost, milp.Const(f.band))
	f.flows[p.Demand] = append(f.flows[p.Demand], flow{choice, p, carried})
	return carried
}

// Decode returns the plan that the values describe.
func (f *Ordered) Decode(values []float64) []instances.Allocation {
	var plan []instances.Allocation
	for d, flows := range f.flows {
		for _, p := range flows {
			if milp.Int(p.On(), values) == 1 {
				plan = append(plan, instances.Allocation{
					Demand: d, Arcs: p.Decode(values).Working, First: milp.Int(p.First, values), Width: milp.Int(p.Width, values),
					Start: p.Opens, End: p.Closes,
				})
			}
		}
	}
	return plan
}

// Encode writes a plan into the values, and reports whether it could.
func (f *Ordered) Encode(plan []instances.Allocation, values []float64) bool {
	for d, own := range f.in.ByDemand(plan) {
		for j, a := range own {
			if j >= len(f.flows[d]) || !f.flows[d][j].Encode(instances.Route{Working: a.Arcs}, values) {
				return false
			}
			values[f.accepted[d]], values[f.flows[d][j].payload] = 1, float64(a.Width-f.in.Guard)
			milp.Set(f.flows[d][j].First, a.First, values)
		}
	}
	f.orders.Encode(values)
	return true
}
