package cohort

import (
	"cmp"
	"slices"
)

// A Group is some methods, in order, that are compared on the instances where
// they all have a plan.
type Group []int

// Groups divides methods so that each is compared with others on the same
// instances, and none loses its figures to another's failures.
//
// The method with the most plans starts a group. Each of the others joins it, in
// order of their plans, unless it was skipped on one of the group's instances or
// would leave fewer than half of those that the group started with. Of the methods
// that are in no group yet, the one with the most plans starts the next, which any
// method may join. A method with no plan at all is in none.
//
// Only the outcomes Plan and Skipped need to be told from the rest.
func Groups(instances, methods int, outcome func(instance, method int) Outcome) (groups []Group) {
	plans, order := make([]int, methods), make([]int, methods)
	for m := range methods {
		order[m] = m
		for i := range instances {
			if outcome(i, m) == Plan {
				plans[m]++
			}
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(plans[b], plans[a]) })
	for _, first := range order {
		if plans[first] == 0 || Home(groups, first) >= 0 {
			continue
		}
		shared := make([]int, 0, plans[first])
		for i := range instances {
			if outcome(i, first) == Plan {
				shared = append(shared, i)
			}
		}
		groups = append(groups, gather(shared, order, outcome))
	}
	return groups
}

// gather returns the methods that can share at least half of some instances.
func gather(shared, order []int, outcome func(instance, method int) Outcome) (g Group) {
	start := len(shared)
	for _, m := range order {
		var counts Counts
		for _, i := range shared {
			counts[outcome(i, m)]++
		}
		if counts[Skipped] == 0 && 2*counts[Plan] >= start {
			g = append(g, m)
			shared = slices.DeleteFunc(shared, func(i int) bool { return outcome(i, m) != Plan })
		}
	}
	slices.Sort(g)
	return g
}

// Home returns the first of the groups that has the method, or -1.
func Home(groups []Group, method int) int {
	return slices.IndexFunc(groups, func(g Group) bool { return slices.Contains(g, method) })
}

// Covers reports whether all the group's methods have a plan, given an instance's
// outcomes by method.
func (g Group) Covers(outcomes []Outcome) bool {
	return !slices.ContainsFunc(g, func(m int) bool { return outcomes[m] != Plan })
}

// Add counts a method's outcome on an instance that its group covers or does not.
func (c *Counts) Add(o Outcome, covered bool) {
	if o == Plan && !covered {
		o = Unmatched
	}
	c[o]++
}
