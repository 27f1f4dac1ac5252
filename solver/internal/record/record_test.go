package record_test

import (
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/solver/internal/record"
)

func TestOnlyAMinimisedProblemCanBeInfeasible(t *testing.T) {
	for name, want := range map[string]instances.Status{"three": instances.Infeasible, "overstated": instances.Unknown} {
		r, _ := record.New(t.Context(), testkit.Fault(t, name), func(string, *float64, *float64) {})
		r.Refute("a solver says so")
		if s := testkit.Must(r.Solution())(t); s.Status != want || !strings.Contains(s.Note, "a solver says so") {
			t.Errorf("%s: got %+v, want the status %s", name, s, want)
		}
		r.Stop()
	}
}
