package clique

import "context"

// A share is what an option adds to the load of a clique.
type share struct{ clique, width int }

// A rerouting is a local search for a routing that overloads no known clique. A
// clique's penalty grows while it stays overloaded (the breakout method).
type rerouting struct {
	*Cuts
	chosen           []int // by demand: a position among its options
	slots            int
	loads, penalties []int // by clique
}

// Reroute changes a routing until no known clique needs more than the given
// slots, and reports whether it got there.
func (k *Cuts) Reroute(ctx context.Context, chosen []int, slots int) bool {
	const movesPerDemand = 30
	r := rerouting{k, chosen, slots, make([]int, len(k.cliques)), make([]int, len(k.cliques))}
	for d, i := range chosen {
		r.add(k.first[d]+i, 1)
	}
	var overloaded []int
	for move := 0; move < movesPerDemand*len(chosen) && ctx.Err() == nil; move++ {
		overloaded = overloaded[:0]
		for c, load := range r.loads {
			if load > slots {
				overloaded = append(overloaded, c)
			}
		}
		if len(overloaded) == 0 {
			return true
		}
		if !r.relieve(overloaded[k.chance.IntN(len(overloaded))]) {
			for _, c := range overloaded {
				r.penalties[c]++
			}
		}
	}
	return false
}

// add adds an option to the loads, or with the sign -1 takes it off, and returns
// the change in the penalised overload.
func (r *rerouting) add(variable, sign int) (change int) {
	for _, s := range r.shares[variable] {
		before := max(0, r.loads[s.clique]-r.slots)
		r.loads[s.clique] += sign * s.width
		change += (1 + r.penalties[s.clique]) * (max(0, r.loads[s.clique]-r.slots) - before)
	}
	return change
}

// relieve makes the best change to a demand in a clique, if there is one that helps.
func (r *rerouting) relieve(clique int) bool {
	demand, option, least := -1, 0, 0
	for _, v := range r.cliques[clique] {
		first := r.first[v.demand]
		if v.variable != first+r.chosen[v.demand] {
			continue
		}
		saved := r.add(v.variable, -1)
		for i := range r.c.Options[v.demand] {
			if change := saved + r.add(first+i, 1); change < least {
				demand, option, least = v.demand, i, change
			}
			r.add(first+i, -1)
		}
		r.add(v.variable, 1)
	}
	if demand < 0 {
		return false
	}
	r.add(r.first[demand]+r.chosen[demand], -1)
	r.add(r.first[demand]+option, 1)
	r.chosen[demand] = option
	return true
}
