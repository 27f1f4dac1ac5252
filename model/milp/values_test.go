package milp

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/eonopt/eonopt/internal/solverfile"
)

// solverFiles returns the files of an archive, with the line ends of Unix and of Windows.
func solverFiles(t *testing.T, name string) map[string]string {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/" + name + ".txtar")
	if err != nil || len(archive.Files) == 0 {
		t.Fatalf("no files in %s: %v", name, err)
	}
	files := map[string]string{}
	for _, f := range archive.Files {
		files[f.Name] = string(f.Data)
		files[f.Name+" with CRLF"] = strings.ReplaceAll(string(f.Data), "\n", "\r\n")
	}
	return files
}

func TestEveryStyleOfSolutionIsRead(t *testing.T) {
	for name, file := range solverFiles(t, "solved") {
		if got, err := sample().ReadValues(strings.NewReader(file)); err != nil || !slices.Equal(got, []float64{1, 4, 1}) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestAFileWithoutASolutionSaysWhy(t *testing.T) {
	infeasible := solverFiles(t, "infeasible")
	infeasible["SCIP's program"] = "solution status: infeasible\nno solution available\n"
	infeasible["CPLEX"] = `<header solutionStatusValue="3" primalFeasible="0"/><variable name="x_d1" value="1"/>`
	for name, file := range infeasible {
		_, err := sample().ReadValues(strings.NewReader(file))
		if !errors.Is(err, solverfile.ErrNoSolution) || !strings.Contains(err.Error(), "found the model infeasible") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	for name, file := range solverFiles(t, "unsolved") {
		_, err := sample().ReadValues(strings.NewReader(file))
		if !errors.Is(err, solverfile.ErrNoSolution) || strings.Contains(err.Error(), "infeasible") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestGurobiLeavesOutZerosAndMayQuoteNumbers(t *testing.T) {
	const start = `{"SolutionInfo": {"Status": 9, "SolCount": 1}`
	for rest, want := range map[string][]float64{`}`: {0, 0, 0}, `, "Vars": [{"VarName": "one", "X": "1"}]}`: {0, 0, 1}} {
		if got, err := sample().ReadValues(strings.NewReader(start + rest)); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v", rest, got, err)
		}
	}
	if got, err := sample().ReadValues(strings.NewReader(start + `, "Vars": [{"VTag": ["a"], "X": 1}]}`)); err == nil {
		t.Errorf("variables without names gave %v", got)
	}
}

func TestATableOrJSONThatIsCutShortIsRefused(t *testing.T) {
	files := solverFiles(t, "solved")
	for _, name := range []string{"highs-pretty", "gurobi-json"} {
		start, _, _ := strings.Cut(files[name], "x_d1")
		if got, err := sample().ReadValues(strings.NewReader(start + "x_d1\n")); err == nil {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
