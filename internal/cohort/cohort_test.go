package cohort

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
)

func TestGroups(t *testing.T) {
	// A word is a method and a letter an instance: a plan, a failure or a skip.
	for methods, want := range map[string]string{
		"pppp pppp":      "[[0 1]]",
		"pppf pppp":      "[[0 1]]",
		"ffff pppp pppp": "[[1 2]]",
		"pfff pppp pppp": "[[1 2] [0 1 2]]",
		"pppp ppps":      "[[0] [0 1]]",
		"ppff ffpp":      "[[0] [1]]",
		"pppp ppff fppf": "[[0 1] [0 1 2]]",
		"pfff pfff":      "[[0 1]]",
		"ffff ssss":      "[]",
	} {
		rows := strings.Fields(methods)
		letters := map[byte]Outcome{'p': Plan, 'f': Failed, 's': Skipped}
		got := Groups(4, len(rows), func(i, m int) Outcome { return letters[rows[m][i]] })
		if fmt.Sprint(got) != want {
			t.Errorf("%s: got %v, want %s", methods, got, want)
		}
	}
}

func TestClassify(t *testing.T) {
	crash := errors.New("it crashed")
	for _, c := range []struct {
		status, instance instances.Status
		note             string
		err              error
		valid            *bool
		want             Outcome
	}{
		{status: instances.Feasible, note: "stopped at the time limit", valid: new(true), want: Plan},
		{status: instances.Unknown, instance: instances.Infeasible, want: Infeasible},
		{status: instances.Unknown, want: NoPlan},
		{status: instances.Unknown, note: "stopped at the time limit", want: TimedOut},
		{status: instances.Unknown, note: "interrupted", want: Unfinished},
		{status: instances.Unknown, instance: instances.Infeasible, err: crash, want: Failed},
		{status: instances.Unknown, err: crash, valid: new(false), want: Invalid},
	} {
		if got := Classify(&instances.Solution{Status: c.status, Note: c.note}, c.err, c.valid, c.instance); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestMethodsWithTheSameReasonsShareThem(t *testing.T) {
	counts := []Counts{{Infeasible: 9, Unmatched: 1}, {Infeasible: 9, Failed: 1}, {Infeasible: 9}, {Plan: 10}}
	want := "Without a plan: a, c (9 infeasible); b (9 infeasible, 1 failed)."
	if got := WithoutPlans([]string{"a", "b", "c", "d"}, counts); got != want {
		t.Errorf("got %q", got)
	}
}
