// Package solverfile knows the solution files of MILP solvers: which of them
// hold no solution, and how those that are not plain lists give their values.
package solverfile

import (
	"errors"
	"fmt"
	"regexp"
)

// ErrNoSolution reports a file that says of itself that it holds no solution.
var ErrNoSolution = errors.New("the file holds no solution")

const (
	infeasible = "found the model infeasible"
	unfinished = "stopped before it found one"
)

// verdicts are tried in order. HiGHS can write the files of GLPK too, so those
// name no solver.
var verdicts = []struct {
	mark          *regexp.Regexp
	solver, cause string
}{
	{line(`\AInfeasible - `), "CBC", infeasible},
	{line(`\AInteger infeasible - `), "CBC", infeasible + ", which it also says when its time runs out in preprocessing"},
	{line(`\A(Stopped on .*no integer solution|Status unknown|Unbounded - )`), "CBC", unfinished},
	{line(`^(c )?Status: +(INTEGER EMPTY|INFEASIBLE \(FINAL\))|^s (mip|bas|ipt) \d+ \d+ n `), "the solver", infeasible},
	{line(`^(c )?Status: +((INTEGER )?UNDEFINED|INFEASIBLE)|^s (mip|bas|ipt) \d+ \d+ [ui] `), "the solver", unfinished},
	{line(`^Model status:?\s+(Infeasible|Primal infeasible)`), "HiGHS", infeasible},
	{line(`^# Primal solution values\s+(None|Infeasible)|^Objective value: -?inf`), "HiGHS", unfinished},
	{line(`^solution status: infeasible`), "SCIP", infeasible},
	{line(`^no solution available`), "SCIP", "found none"},
	{line(`"SolutionInfo"\s*:\s*\{[^}]*"Status"\s*:\s*"?[34]\b`), "Gurobi", infeasible},
	{line(`"SolCount"\s*:\s*"?0\b`), "Gurobi", unfinished},
	{line(`\bsolutionStatusValue="(3|4|103|119)"`), "CPLEX", infeasible},
	{line(`\bprimalFeasible="0"`), "CPLEX", unfinished},
}

func line(pattern string) *regexp.Regexp { return regexp.MustCompile("(?m)" + pattern) }

// verdictBytes is how near to its start or its end a file gives its status.
const verdictBytes = 4096

// Check returns an error that wraps ErrNoSolution if the file says that it
// holds none. Many such files list values all the same, which mean nothing.
func Check(file string) error {
	if len(file) > 2*verdictBytes {
		file = file[:verdictBytes] + "\n" + file[len(file)-verdictBytes:]
	}
	for _, v := range verdicts {
		if v.mark.MatchString(file) {
			return fmt.Errorf("%w: %s %s", ErrNoSolution, v.solver, v.cause)
		}
	}
	return nil
}
