package heuristics_test

// This file restates each heuristic as plainly as it can be: a boolean for each
// slot, searched one by one. The real ones must give the same answers.

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/heuristics/deadline"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
)

type plain struct {
	*instances.Instance
	scope  *instances.Scope
	graph  *routing.Graph
	finder *routing.Finder
	used   [][][]bool // by fibre, time and slot
	plan   []instances.Allocation
}

func runPlain(name string, in *instances.Instance) []instances.Allocation {
	g := routing.New(&in.Network)
	p := &plain{Instance: in, scope: instances.NewScope(in), graph: g, finder: routing.NewFinder(g)}
	horizon, band := 1, in.Band()
	for _, d := range in.Demands {
		horizon = max(horizon, d.End)
	}
	for range in.Network.NumFibres() {
		p.used = append(p.used, slices.Collect(slices.Chunk(make([]bool, horizon*band), band)))
	}
	for _, b := range in.Occupied {
		start, end := in.Held(b)
		p.mark(instances.Allocation{Arcs: []instances.Arc{b.Arc}, First: b.First, Width: b.Width, Start: start, End: min(end, horizon)}, true)
	}
	if in.Problem == instances.RSA || in.Problem == instances.Protected && strings.Contains(name, "ksp") {
		p.baseline(name)
		return p.plan
	}
	map[instances.Problem]func(string){
		instances.Protected: p.compact, instances.Multicast: p.multicast, instances.Malleable: p.mtdg,
		instances.Scheduled: p.scheduled, instances.Deadline: p.deadline,
	}[in.Problem](name)
	return p.plan
}

func (p *plain) slots(a instances.Arc, t int) []bool { return p.used[p.Network.Fibre(a)][t] }

func (p *plain) free(a instances.Allocation) bool {
	for _, arc := range a.Arcs {
		for t := a.Start; t < max(a.End, 1); t++ {
			for s := a.First; s < a.First+a.Width; s++ {
				if slots := p.slots(arc, t); s >= len(slots) || slots[s] {
					return false
				}
			}
		}
	}
	return true
}

func (p *plain) mark(a instances.Allocation, used bool) {
	for _, arc := range a.Arcs {
		for t := a.Start; t < max(a.End, 1); t++ {
			for s := a.First; s < a.First+a.Width; s++ {
				p.slots(arc, t)[s] = used
			}
		}
	}
}

func (p *plain) take(a instances.Allocation) {
	p.mark(a, true)
	p.plan = append(p.plan, a)
}

func (p *plain) firstFit(a instances.Allocation) bool {
	for a.First = 0; a.First < p.Network.Slots; a.First++ {
		if p.free(a) {
			p.take(a)
			return true
		}
	}
	return false
}

func (p *plain) load(a instances.Arc, start, end int) (used float64) {
	for t := start; t < end; t++ {
		for _, u := range p.slots(a, t) {
			if u {
				used++
			}
		}
	}
	return used
}

func (p *plain) compact(name string) {
	key := func(d int) int {
		width, arcs := p.Width(d), len(p.Demands[d].Route.Arcs())
		return map[string]int{"lfc": width, "wfc": arcs, "lwc": 1000*width + arcs, "ac": width * arcs}[name]
	}
	list := p.Sorted(func(a, b int) int { return key(b) - key(a) })
	for slot := 0; len(list) > 0; slot++ {
		list = slices.DeleteFunc(list, func(d int) bool {
			route := p.Demands[d].Route
			if !p.free(instances.Allocation{Arcs: route.Arcs(), First: slot, Width: p.Width(d)}) {
				return false
			}
			for _, a := range p.Allocate(d, route, slot, slot) {
				p.take(a)
			}
			return true
		})
	}
}

// longestPath returns the metres from the source to the furthest target over some arcs.
func (p *plain) longestPath(d int, arcs []instances.Arc) int64 {
	return p.graph.Depth(p.Demands[d].Request(), arcs)
}

// narrowest returns the least width of demand d over a distance in metres.
func (p *plain) narrowest(d int, metres int64) int {
	if p.Demands[d].Slots > 0 {
		return p.Demands[d].Slots + p.Guard
	}
	least := math.MaxInt
	for _, m := range p.Modes {
		if m.ReachKM*1000 >= float64(metres) {
			least = min(least, int(math.Ceil(p.Demands[d].Gbps/m.Gbps))*m.Width+p.Guard)
		}
	}
	return least
}

// channels returns the allocations of a route in its narrowest modes, from slot 0.
func (p *plain) channels(d int, route instances.Route) []instances.Allocation {
	working := instances.Allocation{Demand: d, Arcs: route.Working, Width: p.narrowest(d, p.longestPath(d, route.Working))}
	if len(route.Backup) == 0 {
		return []instances.Allocation{working}
	}
	backup := instances.Allocation{Demand: d, Backup: true, Arcs: route.Backup, Width: working.Width}
	if len(p.Demands[d].Targets) == 1 {
		backup.Width = p.narrowest(d, p.longestPath(d, route.Backup))
	}
	if !p.TwoChannels(d) {
		working.Width = max(working.Width, backup.Width)
		backup.Width = working.Width
	}
	return []instances.Allocation{working, backup}
}

// raise moves channels up together until all are free, and returns where they
// end, or math.MaxInt if they pass the band's edge.
func (p *plain) raise(together []instances.Allocation) int {
	for first := range p.Band() {
		for i := range together {
			together[i].First = first
		}
		if !slices.ContainsFunc(together, func(a instances.Allocation) bool { return !p.free(a) }) {
			return first + together[0].Width
		}
	}
	return math.MaxInt
}

func (p *plain) baseline(name string) {
	size := func(d int) int64 {
		first := p.scope.Routes(d)[0]
		switch {
		case strings.HasSuffix(name, "widest"):
			return int64(p.channels(d, first)[0].Width)
		case !strings.HasSuffix(name, "longest"):
			return 0
		case p.PathOrder == instances.ByHops:
			return int64(len(first.Working))
		}
		return p.graph.Length(first.Working...)
	}
	for _, d := range p.Sorted(func(a, b int) int { return cmp.Compare(size(b), size(a)) }) {
		var best []instances.Allocation
		lowest := math.MaxInt
		for _, route := range p.scope.Routes(d) {
			own := p.channels(d, route)
			var end int
			if p.TwoChannels(d) {
				end = max(p.raise(own[:1]), p.raise(own[1:]))
			} else {
				end = p.raise(own)
			}
			if end < lowest && (best == nil || strings.HasPrefix(name, "ff-ksp")) {
				best, lowest = own, end
			}
		}
		for _, a := range best {
			p.take(a)
		}
	}
}

func (p *plain) multicast(name string) {
	chance := rand.New(rand.NewPCG(1, 0))
	for d, demand := range p.Demands {
		on := func(tree []instances.Arc) instances.Allocation {
			return instances.Allocation{Demand: d, Arcs: tree, Width: p.Width(d)}
		}
		switch name {
		case "spt-ff":
			p.firstFit(on(p.scope.Routes(d)[0].Working))
		case "ksp-ff":
			_ = slices.ContainsFunc(p.scope.Routes(d), func(r instances.Route) bool { return p.firstFit(on(r.Working)) })
		case "mst-ff":
			p.firstFit(on(p.finder.CheapestInsertion(demand.Source, demand.Targets, p.graph.ByLength())))
		case "layered":
			p.layered(on(nil))
		default:
			p.wdfmra(d, strings.Contains(name, "alpha=1"), chance)
		}
	}
}

func (p *plain) layered(a instances.Allocation) {
	for ; a.First < p.Network.Slots; a.First++ {
		layer := p.graph.ByLength()
		for arc := range layer {
			if a.Arcs = []instances.Arc{instances.Arc(arc)}; !p.free(a) {
				layer[arc] = routing.Barred
			}
		}
		if a.Arcs = p.finder.ShortestTree(p.Demands[a.Demand].Source, layer).Span(p.Demands[a.Demand].Targets...); a.Arcs != nil {
			p.take(a)
			return
		}
	}
}

func (p *plain) wdfmra(d int, withCuts bool, chance *rand.Rand) {
	var best []instances.Allocation
	least := math.Inf(1)
	for _, route := range p.scope.Routes(d) {
		a := instances.Allocation{Demand: d, Arcs: route.Working, Width: p.Width(d)}
		for ; a.First < p.Network.Slots; a.First++ {
			if !p.free(a) {
				continue
			}
			switch cost := p.equation6(a, withCuts) + 1e-9*float64(len(a.Arcs)); {
			case cost < least-1e-12:
				best, least = []instances.Allocation{a}, cost
			case cost < least+1e-12 && !slices.Equal(best[len(best)-1].Arcs, a.Arcs):
				best = append(best, a)
			}
		}
	}
	if len(best) > 0 {
		p.take(best[chance.IntN(len(best))])
	}
}

// equation6 is for shared spectrum, with beta 0.6, gamma 1, and alpha 0 or 1.
func (p *plain) equation6(a instances.Allocation, withCuts bool) float64 {
	var cuts, misaligned, load float64
	for _, arc := range a.Arcs {
		load += p.load(arc, 0, 1)
		if withCuts && a.First > 0 && p.free(instances.Allocation{Arcs: []instances.Arc{arc}, First: a.First - 1, Width: a.Width + 2}) {
			cuts++
		}
		own := p.Network.Links[arc.Link()]
		for l, other := range p.Network.Links {
			adjoins := other.From == own.From || other.From == own.To || other.To == own.From || other.To == own.To
			if adjoins && !slices.ContainsFunc(a.Arcs, func(x instances.Arc) bool { return x.Link() == l }) {
				for _, used := range p.slots(instances.Arc(2*l), 0)[a.First : a.First+a.Width] {
					if !used {
						misaligned++
					}
				}
			}
		}
	}
	return (cuts + 0.6*misaligned/float64(a.Width*(len(p.Network.Nodes)-1)) + load/float64(p.Network.Slots)) / float64(len(a.Arcs))
}

func (p *plain) widest(d, t int) (best instances.Allocation) {
	for _, route := range p.scope.Routes(d) {
		for first := range p.Network.Slots {
			a := instances.Allocation{Demand: d, Arcs: route.Working, First: first, Width: best.Width + 1, Start: t, End: t + 1}
			for ; p.free(a); a.Width++ {
				best = a
			}
		}
	}
	return best
}

func (p *plain) mtdg(name string) {
	gamma, hold := map[bool]float64{true: 0.6}[strings.Contains(name, "gamma")], strings.Contains(name, "hold")
	left, changes, last := make([]float64, len(p.Demands)), make([]int, len(p.Demands)), make([]instances.Allocation, len(p.Demands))
	for d := range left {
		left[d], changes[d] = p.Demands[d].Volume, p.Reconfigurations
	}
	for t := range p.used[0] {
		need := func(d int) float64 { return left[d] / float64(max(1, p.Demands[d].End-t)) }
		for _, d := range p.Sorted(func(a, b int) int { return cmp.Compare(need(b), need(a)) }) {
			demand, a := p.Demands[d], last[d]
			running, arriving, scarce := a.Width > 0 && a.End == t, t == demand.Start, changes[d] < demand.End-t
			allowed := arriving || changes[d] > 0
			if t < demand.Start || t >= demand.End || left[d] <= 0 || !allowed && !hold {
				continue
			}
			if a.Start, a.End = t, t+1; !scarce || !running || !p.free(a) {
				next := p.widest(d, t)
				if !p.mayChange(next, scarce, gamma*need(d), allowed) {
					continue
				}
				if same := running && next.First == a.First && next.Width == a.Width && slices.Equal(next.Arcs, a.Arcs); !same && !arriving {
					changes[d]--
				}
				a = next
			}
			p.take(a)
			last[d], left[d] = a, left[d]-float64(a.Width-p.Guard)
		}
	}
}

func (p *plain) mayChange(next instances.Allocation, scarce bool, least float64, allowed bool) bool {
	payload := float64(next.Width - p.Guard)
	return allowed && payload > 0 && (!scarce || payload >= least-1e-9)
}

func (p *plain) mean(value func(instances.Demand) int) (mean float64) {
	for _, d := range p.Demands {
		mean += float64(value(d))
	}
	return mean / float64(len(p.Demands))
}

// splitting returns the number of flows of each demand, for omega 1 or 2.
func (p *plain) splitting(name string) func(instances.Demand) int {
	width := func(d instances.Demand) int { return d.Slots }
	holding := func(d instances.Demand) int { return d.End - d.Start }
	conflicts := func(d instances.Demand) (n int) {
		for _, other := range p.Demands {
			if other.ID != d.ID && other.Start < d.End && d.Start < other.End {
				n++
			}
		}
		return n
	}
	name, _, halved := strings.Cut(name, ":omega=2")
	measures := map[string][]func(instances.Demand) int{"bsrsa-t": {holding}, "bsrsa-ttc": {conflicts}, "bsrsa-bt": {width, holding}}[name]
	var means []float64
	for _, measure := range measures {
		means = append(means, p.mean(measure))
	}
	threshold := math.Floor(p.mean(width) / map[bool]float64{false: 1, true: 2}[halved])
	return func(d instances.Demand) int {
		for i, measure := range measures {
			if float64(measure(d)) > means[i] {
				return int(min(float64(p.Flows), math.Floor(16/threshold), math.Ceil(float64(d.Slots)/threshold)))
			}
		}
		return 1
	}
}

func (p *plain) scheduled(name string) {
	flowsOf := p.splitting(name)
	for d, demand := range p.Demands {
		earlier, left := len(p.plan), demand.Slots
		for flows := flowsOf(demand); flows > 0; flows-- {
			payload := (left + flows - 1) / flows
			a, paths := instances.Allocation{Demand: d, Width: payload + p.Guard, Start: demand.Start, End: demand.End}, p.scope.Routes(d)
			if name == "tu-rsa" {
				a.Start, a.End = 0, 1
			}
			if len(p.plan) > earlier {
				paths = append([]instances.Route{{Working: p.plan[earlier].Arcs}}, paths...)
			}
			if !slices.ContainsFunc(paths, func(r instances.Route) bool { a.Arcs = r.Working; return p.firstFit(a) }) {
				for _, taken := range p.plan[earlier:] {
					p.mark(taken, false)
				}
				p.plan = p.plan[:earlier]
				break
			}
			left, p.plan[len(p.plan)-1].Start, p.plan[len(p.plan)-1].End = left-payload, demand.Start, demand.End
		}
	}
}

func (p *plain) deadlineTree(name string, demand instances.Demand) []instances.Arc {
	cost, kind := p.graph.ByLength(), deadline.ShortestDistance
	if strings.Contains(name, "ci") {
		kind = deadline.CheapestInsertion
	}
	if b := deadline.TunedBalance(p.Network.Name, kind); name[0] == 'u' {
		for a := range cost {
			if util := p.load(instances.Arc(a), demand.Start, demand.End) / float64(p.Network.Slots*(demand.End-demand.Start)); util > b.Alpha {
				cost[a] *= 1 + 1/(1-util*b.Beta)
			}
		}
	}
	if kind == deadline.CheapestInsertion {
		return p.finder.CheapestInsertion(demand.Source, demand.Targets, cost)
	}
	return p.finder.ShortestTree(demand.Source, cost).Span(demand.Targets...)
}

func (p *plain) deadline(name string) {
	for d, demand := range p.Demands {
		a := instances.Allocation{Demand: d, Arcs: p.deadlineTree(name, demand), Mode: -1}
		km, duration, least := float64(p.graph.Depth(demand.Request(), a.Arcs))/1000, 0, math.Inf(1)
		for i, m := range p.Modes {
			slots := math.Ceil(demand.Volume / (m.Gbps * p.SlotSeconds))
			rank := float64(m.Width)*1e3 - m.Gbps
			if strings.HasSuffix(name, "bm") {
				rank += float64(m.Width) * slots * 1e6
			}
			if m.ReachKM >= km && int(slots) <= demand.End-demand.Start && rank < least {
				a.Mode, a.Width, duration, least = i, m.Width, int(slots), rank
			}
		}
		for a.Start = demand.Start; a.Mode >= 0 && a.Start+duration <= demand.End; a.Start++ {
			if a.End = a.Start + duration; p.firstFit(a) {
				break
			}
		}
	}
}
