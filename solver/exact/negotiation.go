package exact

import (
	"context"

	"github.com/eonopt/eonopt/solver/internal/record"
	"github.com/eonopt/eonopt/solver/internal/search"
)

// negotiation is a second local search, which gets further than the first on
// many narrow channels.
var negotiation = technique{
	name: "negotiation", share: 0.8, work: (*run).negotiate,
	applies: func(r *run) bool {
		_, _, found := r.best.Best()
		return found && search.CanNegotiate(r.shared.Catalogue)
	},
}

func (r *run) negotiate(ctx context.Context, best *record.Record) {
	search.Negotiate(ctx, r.shared, r.newChance(), best.Offer)
}
