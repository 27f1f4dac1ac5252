package compare_test

import (
	"testing"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

func TestExactProvesTheCases(t *testing.T) {
	t.Parallel()
	pattern := "*"
	if testing.Short() {
		pattern = "*-1"
	}
	for _, c := range testkit.Cases(t, pattern) {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			agree(t.Context(), t, c.Instance, testkit.Must(compare.ParseMethod("exact"))(t), *c.Optimal.Objective, true)
		})
	}
}

func TestFormulationsAgreeWithTheCases(t *testing.T) {
	t.Parallel()
	for _, c := range testkit.Cases(t, "*-3") {
		for _, name := range []string{"milp", "milp:formulation=paper"} {
			t.Run(c.Name+"/"+name, func(t *testing.T) {
				t.Parallel()
				agree(t.Context(), t, c.Instance, testkit.Must(compare.ParseMethod(name))(t), *c.Optimal.Objective, true)
			})
		}
	}
}
