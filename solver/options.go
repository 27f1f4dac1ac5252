// Package solver hands a formulation to a MILP solver. Package exact, below it,
// proves optima by any sound means.
package solver

import (
	"runtime"
	"time"
)

// Options are what every method may be told. A time limit is a deadline on the
// context: a method that meets it returns the best plan and bound so far.
type Options struct {
	Formulation string // see model.Find
	Solver      string // "highs", which is the default, or one of external.Names
	Threads     int    // zero means every core
	Seed        uint64

	// Progress, if set, is called whenever the best value or the bound
	// improves. Calls do not overlap, and must return quickly.
	Progress func(Progress)
}

// External reports whether the MILP goes to a solver other than HiGHS.
func (o Options) External() bool { return o.Solver != "" && o.Solver != "highs" }

// Cores returns the number of threads to use.
func (o Options) Cores() int {
	if o.Threads > 0 {
		return o.Threads
	}
	return runtime.GOMAXPROCS(0)
}

// Progress is the state of a method at some moment.
type Progress struct {
	Elapsed   time.Duration
	Objective *float64 // nil without a plan
	Bound     *float64 // nil without one
	Technique string   // the part of the method that found the news
}
