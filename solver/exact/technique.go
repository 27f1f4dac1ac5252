package exact

import (
	"context"
	"time"

	"github.com/eonopt/eonopt/solver/internal/record"
)

// A technique is one way to a better bound or plan. Each has a file of its own.
type technique struct {
	name    string
	applies func(*run) bool
	// share is the part of the time left that its turn lasts if it gains nothing.
	// The shares come from the runs of make bench.
	share float64
	// work hands what it finds to the record, and returns when it has no more to
	// give or the context ends.
	work func(*run, context.Context, *record.Record)
}

// techniques take their turns in this order, the cheap ones first. The MILP
// comes after them, and keeps whatever time is left.
var techniques = []technique{
	published,
	heavyClique,
	lagrangian,
	slotPrices,
	flowRelaxation,
	capacityModel,
	cliqueModel,
	blockDive,
	negotiation,
	packingBound,
	colouringBound,
	cliqueCuts,
	smallCores,
}

// A technique that gains keeps its turn for extension times its share from then
// on, but leaves a part of the time to those that follow.
const extension, mostOfTheTime = 0.5, 0.85

// giveTurn runs a technique, if it applies, for as long as it keeps gaining.
func (r *run) giveTurn(ctx context.Context, t technique) {
	if ctx.Err() != nil || !t.applies(r) {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, shareOf(ctx, mostOfTheTime))
	defer cancel()
	allowance := shareOf(ctx, t.share/mostOfTheTime)
	due, timer := time.Now().Add(allowance), time.AfterFunc(allowance, cancel)
	defer timer.Stop()
	extend := func() {
		timer.Reset(max(time.Until(due), time.Duration(extension*float64(allowance))))
	}
	t.work(r, ctx, r.best.As(t.name, extend))
}

// shareOf returns a share of the time to a context's deadline, or of nominalTime
// if it has none.
func shareOf(ctx context.Context, share float64) time.Duration {
	left := nominalTime
	if deadline, limited := ctx.Deadline(); limited {
		left = time.Until(deadline)
	}
	return time.Duration(share * float64(left))
}
