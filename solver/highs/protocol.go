package highs

import (
	"github.com/eonopt/eonopt/internal/worker"
	"github.com/eonopt/eonopt/model/milp"
)

var workerKind = worker.Kind{Title: "HiGHS", Variable: "EONOPT_HIGHS_WORKER"}

// A request adds to the worker's program, which is always minimised, and solves it.
type request struct {
	Matrix    *milp.Matrix // in the first request
	Columns   []Column     // in later ones
	Start     []float64
	Threads   int
	Seed      int32
	Tolerance float64
}

// An event is the worker's first word, news of a solve, or its end.
type event struct {
	Version string
	Failure string
	Done    bool
	Result  Result
}
