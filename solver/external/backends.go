package external

import (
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

	optimal, infeasible *regexp.Regexp
	stopped             *regexp.Regexp // at a limit
	unsolved            *regexp.Regexp // the solution file holds no integer solution
	bound               *regexp.Regexp
}

const number = `([-+]?\d[\d.]*(?:[eE][-+]?\d+)?)`

func pattern(s string) *regexp.Regexp { return regexp.MustCompile("(?m)" + s) }

func words(format string, args ...any) []string { return strings.Fields(fmt.Sprintf(format, args...)) }

var backends = []backend{
	{
		name: "cbc", title: "CBC", program: "cbc", install: "Debian: apt install coinor-cbc",
		args: func(seconds float64, _ int) []string { // not every build has threads
			return words("%s timeMode elapsed seconds %f ratioGap 0 allowableGap 1e-9 increment 1e-7 solve solution %s", modelFile, seconds, solutionFile)
		},
		optimal:    pattern(`\AOptimal - `),
		infeasible: pattern(`\A(Integer i|I)nfeasible - `),
		stopped:    pattern(`\AStopped on`),
		unsolved:   pattern(`\A.*(no integer solution|[Ii]nfeasible)|^No feasible solution found`),
		bound:      pattern(`^Lower bound:\s+` + number),
	},
	{
		name: "glpk", title: "GLPK", program: "glpsol", install: "Debian: apt install glpk-utils", pruning: 1e-7,
		args: func(seconds float64, _ int) []string {
			return words("--freemps %s --tmlim %d --write %s", modelFile, max(1, int(seconds)), solutionFile)
		},
		optimal:    pattern(`^s mip \d+ \d+ o |^s bas \d+ \d+ f f `),
		infeasible: pattern(`^s mip \d+ \d+ n |HAS NO (PRIMAL |INTEGER )?FEASIBLE SOLUTION`),
		stopped:    pattern(`TIME LIMIT EXCEEDED`),
		unsolved:   pattern(`^s mip \d+ \d+ [un] |^s bas \d+ \d+ [^f]`),
		bound:      pattern(`^\+ *\d+: .* >= +` + number),
	},
	{
		name: "scip", title: "SCIP", program: "scip", module: "pyscipopt", install: "or pip install pyscipopt",
		args: func(seconds float64, _ int) []string {
			return []string{"-c", fmt.Sprintf("set limits time %f read %s optimize write solution %s quit", seconds, modelFile, solutionFile)}
		},
		optimal:    pattern(`^SCIP Status +: problem is solved \[optimal solution found\]`),
		infeasible: pattern(`^SCIP Status +: problem is solved \[infeasible\]`),
		stopped:    pattern(`^SCIP Status +: solving was interrupted`),
		unsolved:   pattern(`^no solution available`),
		bound:      pattern(`^Dual Bound +: ` + number),
	},
	{
		name: "gurobi", title: "Gurobi", program: "gurobi_cl", module: "gurobipy", install: "or pip install gurobipy",
		args: func(seconds float64, threads int) []string {
			return words("TimeLimit=%f Threads=%d MIPGap=0 ResultFile=%s %s", seconds, threads, solutionFile, modelFile)
		},
		optimal:    pattern(`^Optimal (solution found|objective)`),
		infeasible: pattern(`^(Model is infeasible|Infeasible (or unbounded )?model)`),
		stopped:    pattern(`^(Time limit reached|Solve interrupted)`),
		unsolved:   pattern(`^Solution count 0`),
		bound:      pattern(`^Best objective .*, best bound ` + number),
	},
	{
		name: "cplex", title: "CPLEX", program: "cplex", module: "cplex", install: "or pip install cplex",
		args: func(seconds float64, threads int) []string {
			return []string{
				"-c", "read " + modelFile, fmt.Sprintf("set timelimit %f", seconds), "set threads " + strconv.Itoa(threads),
				"set mip tolerances mipgap 0", "set mip tolerances absmipgap 0", "optimize", "write " + solutionFile, "quit",
			}
		},
		optimal:    pattern(`solutionStatusValue="(1|101)"`),
		infeasible: pattern(`^(MIP|Presolve) - (Integer i|I)nfeasible`),
		stopped:    pattern(`(?i)^MIP - .*(time limit exceeded|aborted)`),
		unsolved:   pattern(`no integer solution`),
		bound:      pattern(`^Current MIP best bound = +` + number),
	},
}
