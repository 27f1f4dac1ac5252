package instances

import "fmt"

// A Solution is any method's answer to any problem.
type Solution struct {
	Method      string
	Status      Status
	Objective   *float64     // nil without a plan
	Bound       *float64     // no plan is better; nil if unknown
	BoundSource string       // how the bound was proven, in words
	Certificate *Certificate // the evidence for the bound, if it can be checked without a solver
	Seconds     float64
	Note        string // why there is no plan, or no proof
	Metrics     map[string]float64
	Allocations []Allocation // a blocked demand has none
}

// Status says what a method has established.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"    // a plan, proven best within the routing scope
	Feasible   Status = "feasible"   // a plan
	Infeasible Status = "infeasible" // proven to have no plan
	Unknown    Status = "unknown"    // neither a plan nor a proof
)

// HasPlan reports whether the status comes with a plan.
func (s Status) HasPlan() bool { return s == Optimal || s == Feasible }

// Plan returns a feasible solution with the given allocations, not yet scored.
func Plan(allocations []Allocation) *Solution {
	return &Solution{Status: Feasible, Allocations: allocations}
}

// An Allocation gives a demand the slots [First, First+Width) on a set of arcs
// and, in a problem with time, during [Start, End).
type Allocation struct {
	Demand       int
	Backup       bool
	Arcs         []Arc
	First, Width int // the width includes the guard
	Start, End   int
	Mode         int // deadline: an index into Instance.Modes
}

// Allocate returns the allocations of a route in a problem without time, with
// the first slots of its working and backup channels. It is for a demand with one
// width; for any other, see Scope.Option.
func (in *Instance) Allocate(d int, route Route, first, backupFirst int) []Allocation {
	return Option{route, in.Width(d), in.Width(d)}.Allocations(d, first, backupFirst)
}

// ByDemand groups allocations by their demand, keeping their order.
func (in *Instance) ByDemand(allocations []Allocation) [][]Allocation {
	groups := make([][]Allocation, len(in.Demands))
	for _, a := range allocations {
		groups[a.Demand] = append(groups[a.Demand], a)
	}
	return groups
}

// Unserved returns the answer of a heuristic that cannot serve demand d under
// an objective that lets no demand be blocked.
func (in *Instance) Unserved(d int, lack string) *Solution {
	return &Solution{Status: Unknown, Note: fmt.Sprintf("it found no %s for demand %q", lack, in.Demands[d].ID)}
}

// Describe puts an allocation into words: "slots [0, 4) on A>B>C".
func (in *Instance) Describe(a Allocation) string {
	words := fmt.Sprintf("slots [%d, %d) on %s", a.First, a.First+a.Width, in.Network.RouteName(a.Arcs))
	if in.Problem.Timed() {
		words += fmt.Sprintf(" during [%d, %d)", a.Start, a.End)
	}
	if in.Problem.NamesModes() {
		words += fmt.Sprintf(" at %v Gb/s %s", in.Modes[a.Mode].Gbps, in.Modes[a.Mode].Modulation)
	}
	if modulation := in.Modulation(a); modulation != "" {
		words += " in " + modulation
	}
	if a.Backup {
		words += " as backup"
	}
	return words
}
