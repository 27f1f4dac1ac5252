package search

import (
	"math/rand/v2"
	"testing"

	"github.com/eonopt/eonopt/internal/domain/spectrum"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/solver/internal/options"
	"github.com/eonopt/eonopt/solver/internal/prices"
)

// The direct link is full, and the detour has two free slots in common only at 70.
func TestLayersFindTheOnlyFreeRoute(t *testing.T) {
	in := testkit.Parse(t, `{"problem": "multicast", "network": {"slots": 100, "nodes": ["A", "B", "C"],
		"links": [{"from": "A", "to": "B"}, {"from": "A", "to": "C"}, {"from": "C", "to": "B"}]},
		"occupied": [{"arc": ["A", "B"], "first": 0, "width": 100}, {"arc": ["A", "C"], "first": 0, "width": 70}, {"arc": ["C", "B"], "first": 72, "width": 28}],
		"demands": [{"source": "A", "targets": ["B"], "slots": 2}, {"source": "A", "targets": ["B"], "slots": 3}]}`)
	finder := testkit.Must(options.NewCatalogue(t.Context(), in))(t).NewFinder()
	board := newBoard(t.Context(), in, testkit.Must(prices.NewTable(in, in.Moments(), 1))(t))
	layers := NewLayers(Workspace{board, finder, rand.New(rand.NewPCG(1, 1)), spectrum.NewSet(100)})
	if o, first := layers.Route(0, in.Shapes(0)[0], 0, 1); o == nil || in.Network.RouteName(o.Working) != "A>C>B" || first != 70 {
		t.Errorf("got %+v at slot %d", o, first)
	}
	if o, first := layers.Route(1, in.Shapes(1)[0], 0, 1); o != nil {
		t.Errorf("three slots fit on %+v at slot %d", o, first)
	}
}
