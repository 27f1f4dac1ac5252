package external

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// A backend says how to run a solver and read its report: the start of its
// solution file, followed by the end of its log. A Python driver leaves the same
// report as the solver's program.
type backend struct {
	name, title     string
	program, module string
	install         string
	args            func(seconds float64, threads int) []string
	pruning         float64 // a relative gap at which it stops whatever it is asked
	fixedTolerance  float64 // its integrality tolerance, if that cannot be set

	optimal, infeasible *regexp.Regexp
	stopped             *regexp.Regexp // at a limit
	solved              *regexp.Regexp // it has a solution; only for a solver whose file may not tell
	bound               *regexp.Regexp
}

// integrality is how far from a whole number an integer variable may be. Times a
// big M, it is how far a channel may slip. It is CBC's default, and no tighter
// than that solver's tolerance on rows.
const integrality = 1e-7

// Tolerance returns the integrality tolerance with which the solver is run.
func (s *Solver) Tolerance() float64 { return cmp.Or(s.fixedTolerance, integrality) }

const number = `([-+]?\d[\d.]*(?:[eE][-+]?\d+)?)`

func pattern(s string) *regexp.Regexp { return regexp.MustCompile("(?m)" + s) }

func words(format string, args ...any) []string { return strings.Fields(fmt.Sprintf(format, args...)) }

var backends = []backend{
	{
		name: "cbc", title: "CBC", program: "cbc", install: "Debian: apt install coinor-cbc",
		args: func(seconds float64, _ int) []string { // not every build has threads
			return words("%s timeMode elapsed seconds %f ratioGap 0 allowableGap 1e-9 increment 1e-7 integerTolerance %s solve solution %s",
				modelFile, seconds, fmt.Sprint(integrality), solutionFile)
		},
		optimal:    pattern(`\AOptimal - `),
		infeasible: pattern(`\A(Integer i|I)nfeasible - `),
		stopped:    pattern(`\AStopped on`),
		solved:     pattern(`^Objective value:`),
		bound:      pattern(`^Lower bound:\s+` + number),
	},
	{
		name: "glpk", title: "GLPK", program: "glpsol", install: "Debian: apt install glpk-utils", pruning: 1e-7, fixedTolerance: 1e-5,
		args: func(seconds float64, _ int) []string {
			// The limit holds for the root and again for the tree, and an interrupt ends
			// glpsol at once, so its plan often survives only through --save.
			return words("--freemps %s --tmlim %d --save %s --write %s", modelFile, max(1, int(seconds)), savedFiles, solutionFile)
		},
		optimal:    pattern(`^s mip \d+ \d+ o |^s bas \d+ \d+ f f `),
		infeasible: pattern(`^s mip \d+ \d+ n |HAS NO (PRIMAL |INTEGER )?FEASIBLE SOLUTION`),
		stopped:    pattern(`TIME LIMIT EXCEEDED`),
		bound:      pattern(`^\+ *\d+: .* >= +` + number),
	},
	{
		name: "scip", title: "SCIP", program: "scip", module: "pyscipopt", install: "or pip install pyscipopt",
		args: func(seconds float64, _ int) []string {
			return []string{"-c", fmt.Sprintf("set limits time %f set numerics feastol %s read %s optimize write solution %s quit",
				seconds, fmt.Sprint(integrality), modelFile, solutionFile)}
		},
		optimal:    pattern(`^SCIP Status +: problem is solved \[optimal solution found\]`),
		infeasible: pattern(`^SCIP Status +: problem is solved \[infeasible\]`),
		stopped:    pattern(`^SCIP Status +: solving was interrupted`),
		bound:      pattern(`^Dual Bound +: ` + number),
	},
	{
		name: "gurobi", title: "Gurobi", program: "gurobi_cl", module: "gurobipy", install: "or pip install gurobipy",
		args: func(seconds float64, threads int) []string {
			return words("TimeLimit=%f Threads=%d MIPGap=0 IntFeasTol=%s ResultFile=%s %s", seconds, threads, fmt.Sprint(integrality), solutionFile, modelFile)
		},
		optimal:    pattern(`^Optimal solution found|^Solved in \d+ iterations.*\nOptimal objective`), // not the barrier's at the root
		infeasible: pattern(`^(Model is infeasible|Infeasible (or unbounded )?model)`),
		stopped:    pattern(`^(Time limit reached|Solve interrupted)`),
		bound:      pattern(`^Best objective .*, best bound ` + number),
	},
	{
		name: "cplex", title: "CPLEX", program: "cplex", module: "cplex", install: "or pip install cplex",
		args: func(seconds float64, threads int) []string {
			return []string{
				"-c", "read " + modelFile, fmt.Sprintf("set timelimit %f", seconds), "set threads " + strconv.Itoa(threads),
				"set mip tolerances mipgap 0", "set mip tolerances absmipgap 0", "set mip tolerances integrality " + fmt.Sprint(integrality),
				"optimize", "write " + solutionFile, "quit",
			}
		},
		optimal:    pattern(`solutionStatusValue="(1|101)"`),
		infeasible: pattern(`^(MIP|Presolve) - (Integer i|I)nfeasible`),
		stopped:    pattern(`(?i)^MIP - .*(time limit exceeded|aborted)`),
		bound:      pattern(`^Current MIP best bound = +` + number),
	},
}
