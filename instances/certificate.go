package instances

// A Certificate is the evidence for a bound, which package verify can check
// without a solver. docs/exact.md explains the reasoning.
//
// It is either a clique or a list of prices. With neither, every price is zero,
// and the bound is what the demands could achieve if each were alone.
type Certificate struct {
	Clique []Member
	Prices []Price
	// BySlot says that in the deadline problem, too, each price is for one slot.
	BySlot bool
}

// A Member is a channel in a clique: a demand's, or that of its backup path if
// this has a channel of its own.
type Member struct {
	Demand int
	Backup bool
}

// A Price is charged for each slot of an arc's fibre that a demand takes. In a
// problem with time it holds for one time slot, and in the malleable problem
// also for just one slot of the band.
type Price struct {
	Arc        Arc
	Time, Slot int
	Price      float64
}
