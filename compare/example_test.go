package compare_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
)

func ExampleCompare() {
	in, err := instances.Load("../examples/protected.json")
	if err != nil {
		log.Fatal(err)
	}
	c, err := compare.Compare(context.Background(), in, nil, compare.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range c.Results {
		fmt.Printf("%-6s %-8s %v slots, gap %.1f%%\n", r.Method, r.Status, *r.Objective, 100**r.Gap)
	}
	// Output:
	// lfc    feasible 3530 slots, gap 3.8%
	// wfc    feasible 3410 slots, gap 0.3%
	// lwc    feasible 3420 slots, gap 0.6%
	// ac     feasible 3410 slots, gap 0.3%
	// ksp-ff feasible 4800 slots, gap 41.2%
	// ff-ksp feasible 4800 slots, gap 41.2%
	// exact  optimal  3400 slots, gap 0.0%
}
