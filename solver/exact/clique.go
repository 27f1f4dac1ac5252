package exact

import (
	"context"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/clique"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// heavyClique bounds the spectrum by channels that meet pairwise.
var heavyClique = technique{
	name: "clique", share: 0.1, work: (*run).growClique,
	applies: func(r *run) bool { return r.graph != nil },
}

// findClique is a short look, which is enough where the conflicts are sparse.
func (r *run) findClique(ctx context.Context) {
	const nodes = 2000
	if r.in.Objective != instances.MinSpectrum || r.in.Routing == instances.Free {
		return
	}
	g := clique.NewGraph(ctx, r.shared.Catalogue)
	if !g.Branch(ctx, nodes) {
		r.graph = g
	}
	r.best.As(heavyClique.name, nil).Certify(ctx, g.Certificate())
}

func (r *run) growClique(ctx context.Context, best *record.Record) {
	const nodes = 10_000
	chance := r.newChance()
	for _, moves := range []int{2000, 100_000} {
		r.graph.Explore(ctx, moves, chance)
		heaviest := r.graph.Branch(ctx, nodes)
		best.Certify(best.Context(), r.graph.Certificate())
		if heaviest {
			return
		}
	}
}
