package formats

import (
	"fmt"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

// showOptions gives "A>B>C:3 A>C:4": the first demand's routes and widths.
func showOptions(in *instances.Instance) string {
	var words []string
	for _, o := range instances.NewScope(in).Options(0) {
		words = append(words, fmt.Sprintf("%s:%d", in.Network.RouteName(o.Working), o.Width))
	}
	return strings.Join(words, " ")
}

func TestRowsWithOneIDAreListedRoutes(t *testing.T) {
	const rates = "id,from,to,gbps,route\nx,A,C,150,A>B>C\ny,A,B,10,A>B\nx,A,C,150,A>C\n"
	for _, c := range []struct {
		problem       instances.Problem
		demands, want string
	}{
		{instances.RSA, rates, "A>B>C:3 A>C:4"},
		{instances.Protected, rates, "A>B>C:4 A>C:4"},
		{instances.Multicast, "id,from,to,slots,route\nx,A,C,2,A>C\nx,A,C,7,A>B>C\n", "A>C:2 A>B>C:7"},
	} {
		in, _ := mustImport(t, triangle, c.demands, Options{Problem: c.problem, Routing: instances.Listed})
		if got := showOptions(in); got != c.want {
			t.Errorf("%s: got %s, want %s", c.problem, got, c.want)
		}
	}
}

func TestListedRoutingRefusesRowsThatDoNotFit(t *testing.T) {
	for demands, want := range map[string]string{
		"id,from,to,gbps\nx,A,C,150\n":                                 `demand "x" has no route`,
		"id,from,to,gbps,route\nx,A,C,150,A>C\nx,A,C,100,A>B>C\n":      `demand "x": its rows may differ only`,
		"id,from,to,gbps,slots,route\nx,A,C,9,2,A>C\nx,A,C,9,,A>B>C\n": "all or none must have slots",
	} {
		_, _, err := Import(file(t, triangle), file(t, demands), Options{Problem: instances.RSA, Routing: instances.Listed})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", demands, err, want)
		}
	}
}

func TestOurInstanceKeepsOrNotesItsRoutes(t *testing.T) {
	const own = `{"problem": "rsa", "routing": "listed", "path_order": "hops", "channel": "different",
		"network": {"nodes": ["A", "B", "C"], "links": [{"from": "A", "to": "B"}, {"from": "B", "to": "C"}, {"from": "A", "to": "C"}]},
		"demands": [{"source": "A", "targets": ["C"], "gbps": 50, "protected": true, "routes": [{"working": [["A", "C"]], "slots": 5, "backup_slots": 6}]}]}`
	for _, c := range []struct {
		opts       Options
		want, note string
	}{
		{Options{}, "A>C:5", ""},
		{Options{Routing: instances.Candidates}, "A>C:1 A>B>C:1", "count only under --routing listed"},
		{Options{Channel: instances.SameChannel}, "A>C:5", "dropped the backup's own slots from 1 listed route"},
		{Options{Problem: instances.Multicast, Routing: instances.Listed}, "A>C:5", "dropped the backup of 1 listed route"},
	} {
		in, notes := mustImport(t, own, "", c.opts)
		if got := showOptions(testkit.Parse(t, testkit.JSON(t, in))); got != c.want || in.PathOrder != instances.ByHops {
			t.Errorf("%+v: got %s by %s, want %s", c.opts, got, in.PathOrder, c.want)
		}
		if c.note != "" {
			wantNotes(t, notes, c.note)
		}
	}
	in, notes := mustImport(t, triangle, own, Options{Problem: instances.RSA})
	if in.Demands[0].Routes != nil {
		t.Errorf("kept %v on another network", in.Demands[0].Routes)
	}
	wantNotes(t, notes, "dropped the routes of 1 demand")
}
