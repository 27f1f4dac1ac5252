package verify_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

// On the default modes, 100 Gb/s take 2 slots up to 1200 km, 3 up to 2400, 4 up
// to 4800 and 8 up to 9600. A-B is 1200 km, and A-C-B 2500.
const triangle = `{"problem": "rsa", "guard": 1, %s, "network": {"slots": 20, "nodes": ["A", "B", "C"], "links": [
	{"from": "A", "to": "B", "km": 1200}, {"from": "A", "to": "C", "km": 1500}, {"from": "C", "to": "B", "km": 1000}]},
	"demands": [{"source": "A", "targets": ["B"], "gbps": 100%s}]}`

func TestWidthsFollowTheRoute(t *testing.T) {
	const (
		direct    = `[["A", "B"]]`
		detour    = `[["A", "C"], ["C", "B"]]`
		protected = `, "protected": true`
		listed    = `, "routes": [{"working": ` + direct + `}, {"working": ` + detour + `, "slots": 1}]`
	)
	channel := func(role, arcs string, width int) string {
		return fmt.Sprintf(`{"demand": "1", "role": %q, "arcs": %s, "first": 0, "width": %d}`, role, arcs, width)
	}
	one := func(arcs string, width int) string { return channel("working", arcs, width) }
	two := func(width, backupWidth int) string {
		return one(direct, width) + "," + channel("backup", detour, backupWidth)
	}
	for name, c := range map[string]struct{ settings, demand, plan, want string }{
		"at the reach":         {`"k": 2`, "", one(direct, 3), "3"},
		"a wider mode":         {`"k": 2`, "", one(direct, 9), "9"},
		"between modes":        {`"k": 2`, "", one(direct, 6), "may be 3 with 16QAM, or 4 with 8QAM, or 5 with QPSK, or 9 with BPSK"},
		"a longer route":       {`"objective": "slots"`, "", one(detour, 5), "10"},
		"too narrow for it":    {`"k": 2`, "", one(detour, 4), "over 2500 km its width, with the guard of 1, may be 5 with QPSK, or 9 with BPSK"},
		"not a candidate":      {`"k": 1`, "", one(detour, 5), "it may take A>B (width 3)"},
		"slots before rate":    {`"k": 2`, `, "slots": 1`, one(detour, 2), "2"},
		"one mode for both":    {`"objective": "slots"`, protected, two(5, 5), "15"},
		"the backup sets it":   {`"k": 2`, protected, two(3, 3), "over 2500 km"},
		"a mode each":          {`"objective": "slots", "channel": "different"`, protected, two(3, 5), "13"},
		"a listed width":       {`"routing": "listed"`, listed, one(detour, 2), "2"},
		"only that one":        {`"routing": "listed"`, listed, one(detour, 5), "it needs 1 and a guard of 1"},
		"listed without one":   {`"routing": "listed"`, listed, one(direct, 3), "3"},
		"binding under listed": {`"routing": "free"`, listed, one(detour, 2), "over 2500 km"},
	} {
		in := testkit.Parse(t, fmt.Sprintf(triangle, c.settings, c.demand))
		v := verify.Check(in, testkit.Must(in.ReadSolution(strings.NewReader(`{"allocations": [`+c.plan+`]}`)))(t))
		if v.Valid() && fmt.Sprint(v.Objective) != c.want || !v.Valid() && (len(c.want) < 3 || !strings.Contains(v.Err().Error(), c.want)) {
			t.Errorf("%s: got %v and %v, want %s", name, v.Objective, v.Err(), c.want)
		}
	}
}
