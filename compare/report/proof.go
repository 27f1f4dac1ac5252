package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/render/table"
	"github.com/eonopt/eonopt/internal/text"
)

// A proof says why the bound holds.
type proof struct {
	Title      string
	Paragraphs []string
	Evidence   *table.Table
}

func newProof(c *compare.Comparison) *proof {
	i := slices.IndexFunc(c.Results, func(r compare.Result) bool { return r.Bound != nil && r.Bound == c.Bound })
	if i < 0 {
		return nil
	}
	p, certificate := &proof{Title: "Where the bound comes from"}, c.Results[i].Certificate
	if c.Status == instances.Optimal {
		p.Title = "Why the optimum is optimal"
	}
	reasoning := "This proof rests on a solver or on a long search, so there is no certificate to recheck."
	switch {
	case certificate == nil:
	case len(certificate.Clique) > 0:
		reasoning = "Any two of these demands share a fibre, so no two can use the same slot, and their widths add up."
		p.Evidence = cliqueTable(c.Instance, certificate.Clique)
	case len(certificate.Prices) > 0:
		reasoning = "Charge these prices for the slots. The demands of any plan pay no more than all the free slots cost, " +
			"and each pays at least what its cheapest way through the empty network would."
		p.Evidence = priceTable(c.Instance, certificate)
	default:
		reasoning = "Each demand is given the best that it could have in an empty network."
	}
	if certificate != nil {
		reasoning += " The solution file of eonopt solve carries this evidence, and eonopt verify rechecks it without a solver."
	}
	p.Paragraphs = []string{fmt.Sprintf("No plan under %s beats %s: %s.", scope(c.Instance), text.Value(c.Bound), c.BoundSource), reasoning}
	return p
}

func cliqueTable(in *instances.Instance, clique []instances.Member) *table.Table {
	t := &table.Table{Header: []string{"demand", "slots", "so far"}, Numeric: []int{1, 2}}
	ctx, cancel := explaining()
	defer cancel()
	scope, sum := in.Scope(ctx), 0
	for _, m := range clique {
		width := narrowest(in, scope, m)
		sum += width
		t.Add(memberName(in, m), strconv.Itoa(width), strconv.Itoa(sum))
	}
	if ctx.Err() != nil {
		return nil
	}
	return t
}

// narrowest returns the least width of a member of a clique on any of its routes.
func narrowest(in *instances.Instance, scope *instances.Scope, m instances.Member) int {
	if in.Routing != instances.Listed && len(in.Shapes(m.Demand)) == 1 {
		return in.Width(m.Demand)
	}
	least := instances.Forever
	for _, o := range scope.Options(m.Demand) {
		if m.Backup {
			o.Width = o.BackupWidth
		}
		least = min(least, o.Width)
	}
	return least
}

func memberName(in *instances.Instance, m instances.Member) string {
	if m.Backup {
		return in.Demands[m.Demand].ID + " backup"
	}
	return in.Demands[m.Demand].ID
}

func priceTable(in *instances.Instance, c *instances.Certificate) *table.Table {
	const most = 100
	prices := c.Prices
	t := &table.Table{Header: []string{"fibre", "price of a slot"}, Numeric: []int{1}}
	dearest := slices.SortedStableFunc(slices.Values(prices), func(a, b instances.Price) int { return cmp.Compare(b.Price, a.Price) })
	for _, p := range dearest[:min(len(dearest), most)] {
		where := in.Network.FibreName(in.Network.Fibre(p.Arc))
		if in.Problem == instances.Malleable || c.BySlot {
			where += fmt.Sprint(", slot ", p.Slot)
		}
		if in.Problem.Timed() {
			where += fmt.Sprint(", time ", p.Time)
		}
		t.Add(where, text.Measure(p.Price))
	}
	if len(prices) > most {
		t.Add(fmt.Sprintf("and %d cheaper", len(prices)-most), "")
	}
	return t
}
