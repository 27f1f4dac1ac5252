package main

import (
	"testing"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

func TestTheExampleIsValid(t *testing.T) {
	for _, c := range append(testkit.Cases(t, "protected-*"), testkit.Cases(t, "multicast-*")...) {
		if s, err := compare.Run(t.Context(), c.Instance, narrowestFirst{}, compare.Options{}); err != nil || len(s.Allocations) == 0 {
			t.Errorf("%s: %v", c.Name, err)
		}
	}
}
