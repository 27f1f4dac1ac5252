package instances_test

import (
	"fmt"
	"log"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
)

// An instance can be built in code. Complete gives it its defaults and routes.
func ExampleInstance_Complete() {
	in := &instances.Instance{
		Problem: instances.Protected,
		Network: instances.Network{
			Nodes: []string{"A", "B", "C"},
			Links: []instances.Link{{From: 0, To: 1, KM: 100}, {From: 1, To: 2, KM: 80}, {From: 0, To: 2, KM: 150}},
		},
		Demands: []instances.Demand{{Source: 0, Targets: []int{1}, Slots: 4, Protected: true}},
	}
	if err := in.Complete(); err != nil {
		log.Fatal(err)
	}
	route := in.Demands[0].Route
	fmt.Println(in.Network.RouteName(route.Working), "and", in.Network.RouteName(route.Backup))
	fmt.Println("spectrum:", verify.Check(in, instances.Plan(in.Allocate(0, route, 0, 0))).Objective)
	fmt.Println(verify.Check(in, instances.Plan(in.Allocate(0, route, 0, 4))).Err())
	// Output:
	// A>B and A>C>B
	// spectrum: 4
	// invalid solution: protection: demand "1": its backup starts at slot 4 and its working route at slot 0, but they must share a channel
}
