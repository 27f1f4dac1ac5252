package instances_test

import (
	"context"
	"slices"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/internal/routing"
)

func routeNames(in *instances.Instance) (names []string) {
	for _, r := range instances.NewScope(in).Routes(0) {
		names = append(names, in.Network.RouteName(r.Working)+" | "+in.Network.RouteName(r.Backup))
	}
	return names
}

// The shortest path S-A-B-T leaves no disjoint backup.
const trap = `"network": {"slots": 9, "nodes": ["S", "A", "B", "T"], "links": [
	{"from": "S", "to": "A"}, {"from": "A", "to": "B"}, {"from": "B", "to": "T"}, {"from": "S", "to": "B", "km": 4}, {"from": "A", "to": "T", "km": 5}]}`

func TestScopes(t *testing.T) {
	for _, c := range []struct {
		settings, demand string
		want             []string
	}{
		{`"problem": "protected"`, `"targets": ["T"]`, []string{"S>A>B>T | "}},
		{`"problem": "protected"`, `"targets": ["T"], "protected": true`, []string{"S>B>T | S>A>T"}},
		{`"problem": "protected"`, `"targets": ["T"], "protected": true, "reach_km": 5.5`, nil},
		{`"problem": "protected"`, `"targets": ["T"], "protected": true, "working": [["S", "A"], ["A", "T"]]`, []string{"S>A>T | S>B>T"}},
		{`"problem": "protected"`, `"targets": ["A", "B"], "protected": true`, []string{"S>A>B | S>B>A"}},
		{`"problem": "protected", "routing": "candidates", "k": 1`, `"targets": ["T"], "protected": true`, []string{"S>B>T | S>A>T"}},
		{`"problem": "multicast", "routing": "candidates"`, `"targets": ["T"], "reach_km": 5`, []string{"S>A>B>T | ", "S>B>T | "}},
		{
			`"problem": "multicast", "routing": "candidates", "k": 1`, `"targets": ["A", "T"]`,
			[]string{"S>A>B>T | ", "S>B>A B>T | ", "S>A S>B>T | ", "S>A>T | "},
		},
	} {
		in := testkit.Parse(t, `{`+c.settings+`, `+trap+`, "demands": [{"source": "S", "slots": 1, `+c.demand+`}]}`)
		if got := routeNames(in); !slices.Equal(got, c.want) {
			t.Errorf("%s, %s: got %q, want %q", c.settings, c.demand, got, c.want)
		}
	}
}

func TestRoutesAreListedOnceForARun(t *testing.T) {
	in, ctx := testkit.Fault(t, "many-paths"), routing.WithMemo(t.Context())
	stopped, stop := context.WithCancel(ctx)
	stop()
	if routes := in.Scope(stopped).Routes(0); len(routes) > 0 {
		t.Fatalf("a stopped scope listed %d routes", len(routes))
	}
	listed := in.Scope(ctx).Routes(0)
	if again := in.Scope(stopped).Routes(0); len(listed) != in.K || len(again) != in.K {
		t.Errorf("listed %d routes, and then remembered %d; want %d", len(listed), len(again), in.K)
	}
	in.Network.Links[0].KM++
	if routes := in.Scope(stopped).Routes(0); len(routes) > 0 {
		t.Error("the routes of another network were reused")
	}
}
