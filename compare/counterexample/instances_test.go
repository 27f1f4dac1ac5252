package counterexample

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

func TestOnlyTheKindAskedForIsDrawn(t *testing.T) {
	chance := rand.New(rand.NewPCG(1, 0))
	for _, problem := range instances.Problems() {
		for _, kind := range miniatures[problem].kinds {
			for _, routing := range instances.Routings() {
				in := testkit.Must(Hunt{Problem: problem, Routing: routing, Kinds: []Kind{kind}}.draw(chance))(t)
				for _, d := range in.Demands {
					if in.Routing != routing || d.Protected != (kind == Protected) || len(d.Targets) > 1 != (kind == Multicast) {
						t.Errorf("%s, %s, %s: drew %+v under %s routing", problem, kind, routing, d, in.Routing)
					}
				}
			}
		}
	}
}

func TestRSADrawsUnicastDemandsWhoseWidthsFollowTheRoute(t *testing.T) {
	chance, varied, all := rand.New(rand.NewPCG(1, 0)), 0, 0
	for range 20 {
		in := testkit.Must(Hunt{Problem: instances.RSA}.draw(chance))(t)
		for d, demand := range in.Demands {
			if kindOf(demand) != Unicast {
				t.Fatalf("drew %+v", demand)
			}
			all++
			options := instances.NewScope(in).Options(d)
			if slices.ContainsFunc(options, func(o instances.Option) bool { return o.Width != options[0].Width }) {
				varied++
			}
		}
	}
	if varied < all/2 {
		t.Errorf("only %d of %d demands have routes of different widths", varied, all)
	}
}
