package instances_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

// On the default modes, 100 Gb/s take 2 slots over A-B, and 4 over A-C-B.
const listing = `{"problem": "rsa", "routing": "listed", "guard": 1, "channel": "different", "path_order": "hops",
	"network": {"nodes": ["A", "B", "C"], "links": [
		{"from": "A", "to": "B", "km": 1200}, {"from": "A", "to": "C", "km": 1500}, {"from": "C", "to": "B", "km": 1000}]},
	"demands": [{"id": "x", "source": "A", "targets": ["B"], "gbps": 100, "protected": true, "routes": [
		{"working": [["A", "B"]]},
		{"working": [["A", "C"], ["C", "B"]], "backup": [["A", "B"]], "slots": 8, "backup_slots": 3}]}]}`

func TestListedRoutesAreReadAndWritten(t *testing.T) {
	in := testkit.Parse(t, listing)
	direct, detour := []instances.Arc{0}, []instances.Arc{2, 4}
	want := []instances.Option{
		{Route: instances.Route{Working: direct, Backup: detour}, Width: 3, BackupWidth: 5},
		{Route: instances.Route{Working: detour, Backup: direct}, Width: 9, BackupWidth: 4},
	}
	printed := testkit.JSON(t, testkit.Must(in.WithRoutes(t.Context()))(t))
	for _, file := range []string{listing, testkit.JSON(t, in), printed} {
		back := testkit.Parse(t, file)
		if got := instances.NewScope(back).Options(0); !reflect.DeepEqual(got, want) || back.PathOrder != instances.ByHops {
			t.Errorf("got %v in the order %s from %s", got, back.PathOrder, file)
		}
	}
	if !strings.Contains(printed, `"slots": 2, "backup_slots": 4}`) {
		t.Errorf("the first route lacks its widths in %s", printed)
	}
}

func TestListedRoutesBindOnlyUnderListedRouting(t *testing.T) {
	in := testkit.Parse(t, strings.Replace(listing, `"listed"`, `"candidates"`, 1))
	if o := instances.NewScope(in).Options(0)[1]; o.Width != 5 || o.BackupWidth != 3 {
		t.Errorf("got %+v, want the widths of the modes", o)
	}
}

func TestOnlyAWidthFromAModeHasAModulation(t *testing.T) {
	in := testkit.Parse(t, listing)
	var got []string
	for _, o := range instances.NewScope(in).Options(0) {
		for _, a := range o.Allocations(0, 0, 0) {
			got = append(got, in.Modulation(a))
		}
	}
	if want := []string{"16QAM", "QPSK", "", ""}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestBadRoutesNameThePlaceAndTheCause(t *testing.T) {
	const first = `{"working": [["A", "B"]]}`
	for _, c := range []struct{ old, replacement, want string }{
		{`"hops"`, `"hop"`, `unknown path_order "hop"; did you mean "hops"?`},
		{`"demands": [`, `"demands": [{"source": "A", "targets": ["C"], "gbps": 1}, `, `demand "1": "routes" is missing`},
		{first, `{}`, `demand "x": route 1: "working" is missing`},
		{first, `{"working": [["A", "C"]]}`, `demand "x": route 1: "working" is not a path`},
		{first, `{"working": [["A", "D"]]}`, `demand "x": route 1: "working": unknown node "D"`},
		{first, `{"working": [["A", "B"]], "backup": [["A", "B"]]}`, `route 1: "backup" does not protect it`},
		{first, `{"working": [["A", "B"]], "slot": 2}`, `unknown field "slot"; did you mean "slots"?`},
		{first, `{"working": [["A", "B"]], "width": 2}`, `unknown field "width"; choose from working, backup, slots, backup_slots`},
		{`"slots": 8`, `"slots": 0`, `route 2: "slots" is 0`},
		{`"slots": 8`, `"slots": -1`, `route 2: "slots" is -1`},
		{`"slots": 8, `, ``, `route 2: "backup_slots" goes with "slots"`},
		{`"different"`, `"same"`, `route 2: "backup_slots" goes with "slots", and only where the backup has a channel of its own`},
		{`"gbps": 100, `, ``, `demand "x": it has neither "gbps" nor "slots"`},
	} {
		if !strings.Contains(listing, c.old) {
			t.Fatalf("the sample has no %s", c.old)
		}
		_, err := instances.Read(strings.NewReader(strings.Replace(listing, c.old, c.replacement, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s: got %v, want %s", c.replacement, err, c.want)
		}
	}
}

func TestARouteHasNoWidthOfItsOwnInAProblemWithTime(t *testing.T) {
	_, err := instances.Read(strings.NewReader(`{"problem": "scheduled", "routing": "listed",
		"network": {"slots": 9, "nodes": ["A", "B"], "links": [{"from": "A", "to": "B"}]},
		"demands": [{"source": "A", "targets": ["B"], "slots": 2, "gbps": 50, "end": 3, "routes": [{"working": [["A", "B"]], "slots": 3}]}]}`))
	if err == nil || !strings.Contains(err.Error(), "route 1: in the scheduled problem a route has no width of its own") {
		t.Errorf("got %v", err)
	}
}
