package main

import (
	"slices"
	"testing"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

// The other rsa cases must serve every demand on a band that is too tight for first fit.
func TestTheExampleIsValid(t *testing.T) {
	for _, c := range slices.Concat(testkit.Cases(t, "protected-*"), testkit.Cases(t, "multicast-*"), testkit.Cases(t, "rsa-[12458]")) {
		if s, err := compare.Run(t.Context(), c.Instance, narrowestFirst{}, compare.Options{}); err != nil || len(s.Allocations) == 0 {
			t.Errorf("%s: %v", c.Name, err)
		}
	}
}
