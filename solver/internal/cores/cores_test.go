package cores_test

import (
	"cmp"
	"testing"

	"pgregory.net/rapid"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/solver/internal/cores"
)

// Everything fits into the least spectrum, and not into one slot less.
func TestFitAgreesWithExhaustiveSearch(t *testing.T) {
	testkit.CheckSpectrum(t, func(t *rapid.T, in *instances.Instance) {
		_, optimum, feasible := testkit.Exhaust(in)
		all, tooNarrow := in.Sorted(cmp.Compare), in.Band()
		if feasible {
			tooNarrow = int(optimum) - 1
			o := testkit.Must(cores.Fit(t.Context(), in, all, int(optimum), 1))(t)
			if v := verify.Check(in, instances.Plan(o.Plan)); !v.Valid() || v.Objective != optimum {
				t.Fatalf("in %v slots: got %+v, %v", optimum, o, v.Err())
			}
		}
		o := testkit.Must(cores.Fit(t.Context(), in, all, tooNarrow, 1))(t)
		if o.Needs <= tooNarrow || feasible && o.Needs != int(optimum) {
			t.Fatalf("in %d slots: got %+v, but the optimum is %v (feasible: %v)", tooNarrow, o, optimum, feasible)
		}
	})
}

// Two demands of 400 do not fit into 500 slots, and then need a multiple of 400.
func TestACoreHasItsOwnUnit(t *testing.T) {
	in := testkit.Fault(t, "three")
	in.Demands[0].Slots, in.Demands[2].Slots = 400, 400
	if o := testkit.Must(cores.Fit(t.Context(), in, []int{0, 2}, 500, 1))(t); o.Needs != 800 {
		t.Errorf("got %+v", o)
	}
	if o, err := cores.Fit(t.Context(), in, nil, 500, 1); err == nil {
		t.Errorf("an empty core gave %+v", o)
	}
}
