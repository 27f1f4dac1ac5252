// Command firstfit shows a heuristic of one's own, judged and compared through
// the library. It serves the rsa, protected and multicast problems.
//
//	go run ./examples/heuristics/firstfit examples/rsa.json
package main

import (
	"context"
	"errors"
	"log"
	"os"
	"slices"
	"time"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/compare/report"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver"
)

// narrowestFirst puts each demand on the route of its scope where its channel
// ends lowest, the narrowest demand first.
type narrowestFirst struct{}

func (narrowestFirst) Name() string { return "narrowest-first" }

func (narrowestFirst) Solve(ctx context.Context, in *instances.Instance, _ solver.Options) (*instances.Solution, error) {
	var plan []instances.Allocation
	scope, taken := instances.NewScope(in), slices.Clone(in.Occupied)
	for _, d := range in.Sorted(func(a, b int) int { return in.Width(a) - in.Width(b) }) {
		var best []instances.Allocation
		lowest := in.Band() + 1
		for _, option := range scope.Options(d) {
			width := max(option.Width, option.BackupWidth)
			if first := firstFit(in, taken, option.Route, width); first+width < lowest {
				best, lowest = option.Allocations(d, first, first), first+width
			}
		}
		for _, a := range best {
			for _, arc := range a.Arcs {
				taken = append(taken, instances.Block{Arc: arc, First: a.First, Width: a.Width})
			}
		}
		plan = append(plan, best...)
	}
	return instances.Plan(plan), ctx.Err()
}

func firstFit(in *instances.Instance, taken []instances.Block, route instances.Route, width int) (first int) {
	fibres := in.Network.Fibres(route.Arcs())
	slices.SortFunc(taken, func(a, b instances.Block) int { return a.First - b.First })
	for _, b := range taken {
		if b.First < first+width && slices.Contains(fibres, in.Network.Fibre(b.Arc)) {
			first = max(first, b.First+b.Width)
		}
	}
	return first
}

func run(args []string) error {
	if len(args) != 1 {
		return errors.New("usage: firstfit INSTANCE")
	}
	in, err := instances.Load(args[0])
	if err != nil {
		return err
	}
	methods := append([]compare.Method{narrowestFirst{}}, compare.DefaultMethods(in.Problem)...)
	c, err := compare.Compare(context.Background(), in, methods, compare.Options{TimeLimit: time.Minute})
	if err != nil {
		return err
	}
	return report.Write(os.Stdout, "table", report.Report{Comparisons: []*compare.Comparison{c}})
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}
