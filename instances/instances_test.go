package instances_test

import (
	"bytes"
	"errors"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

const triangle = `{
  "format": 1, "problem": "protected", "objective": "spectrum", "routing": "fixed", "guard": 0,
  "network": {"spectrum": "per-direction", "slots": 320, "nodes": ["A", "B", "Cairo"],
    "links": [{"from": "A", "to": "B", "km": 100}, {"from": "B", "to": "Cairo"}, {"from": "A", "to": "Cairo", "km": 150}]},
  "occupied": [{"arc": ["A", "B"], "first": 0, "width": 2}],
  "demands": [{"id": "x", "source": "A", "targets": ["B"], "slots": 4, "protected": true,
    "working": [["A", "B"]], "backup": [["Cairo", "B"], ["A", "Cairo"]]}]
}`

func TestBadInputNamesThePlaceAndTheCause(t *testing.T) {
	for _, c := range []struct{ old, replacement, want string }{
		{`"format": 1`, `"format": 2`, `format 2`},
		{`"protected", "obj`, `"protcted", "obj`, `unknown problem "protcted"; did you mean "protected"?`},
		{`"objective": "spectrum"`, `"objective": "volume"`, `choose from spectrum, hops, length`},
		{`"routing"`, `"rooting"`, `unknown field "rooting"; did you mean "routing"?`},
		{`"guard": 0,`, `"guard": 0`, `line 3, column 3`},
		{`"guard": 0`, `"guard": -1`, `"guard" is -1`},
		{`"guard": 0`, `"flows": 2`, `"flows" has no meaning in the protected problem`},
		{`"slots": 320`, `"slots": 0`, `network: "slots" is 0`},
		{`"slots": 320`, `"slots": 1e9`, `"slots" is 1000000000; it must be at most`},
		{`"B", "Cairo"],`, `"B", "Cairo", "B"],`, `node 4 is named "B"`},
		{`"km": 100`, `"km": "far"`, `link 1: "km": expected a number`},
		{`"km": 100`, `"km": -1`, `link 1 (A-B): "km" is -1`},
		{`"to": "Cairo"}`, `"to": "Kairo"}`, `link 2: "to": unknown node "Kairo"; did you mean "Cairo"?`},
		{`"width": 2`, `"width": 321`, `occupied block 1: "width" is 321`},
		{`"width": 2`, `"width": 2, "start": 3`, `occupied block 1: "end" (0) must come after "start" (3)`},
		{`"targets": ["B"]`, `"targets": ["A"]`, `demand "x": its source "A" is also a target`},
		{`"targets": ["B"]`, `"targets": "B"`, `demand "x": "targets": expected a list`},
		{`"slots": 4`, `"slots": 4.5`, `demand "x": "slots": expected a whole number, found 4.5`},
		{`"slots": 4,`, ``, `demand "x": "slots" is missing`},
		{`"slots": 4`, `"slots": 4, "volume": 2`, `demand "x": "volume" has no meaning`},
		{`"working": [["A", "B"]]`, `"working": [["B", "A"]]`, `demand "x": "working" is not a path`},
		{`"working": [["A", "B"]]`, `"working": [["A", "A"]]`, `no link joins "A" and "A"`},
		{`["Cairo", "B"], `, ``, `if link A-B fails, a target is cut off`},
		{`"protected": true`, `"protected": false`, `has "backup" but is not protected`},
	} {
		if !strings.Contains(triangle, c.old) {
			t.Fatalf("the sample has no %s", c.old)
		}
		_, err := instances.Read(strings.NewReader(strings.Replace(triangle, c.old, c.replacement, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s: got %v, want %s", c.replacement, err, c.want)
		}
	}
}

func TestDefaultsAndNumbersAsNames(t *testing.T) {
	in := testkit.Parse(t, `{"problem": "multicast", "network": {"slots": 4.0, "nodes": [1, 2], "links": [{"from": 1, "to": "2"}]},
		"demands": [{"id": 7, "source": 1, "targets": [2], "slots": 1}]}`)
	if in.Objective != instances.MaxAccepted || in.Routing != instances.Free || in.Network.Spectrum != instances.Shared ||
		in.Network.Links[0].KM != 1 || in.Demands[0].ID != "7" {
		t.Errorf("got %+v", in)
	}
}

func TestParallelLinksNeedIDs(t *testing.T) {
	_, err := instances.Read(strings.NewReader(`{"problem": "protected",
		"network": {"nodes": ["A", "B"], "links": [{"from": "A", "to": "B"}, {"from": "B", "to": "A"}]}}`))
	if err == nil || !strings.Contains(err.Error(), "link 2 (B-A): an earlier link joins the same nodes") {
		t.Errorf("got %v", err)
	}
}

func TestInstancesSurviveWritingAndReading(t *testing.T) {
	testkit.Check(t, func(t *rapid.T, in *instances.Instance) {
		in.Name, in.Network.Nodes[0] = "a, \"b\": \\\n<c>", "é\\"
		var file bytes.Buffer
		if err := in.Write(&file); err != nil {
			t.Fatal(err)
		}
		if back := testkit.Must(instances.Read(&file))(t); !reflect.DeepEqual(in, back) {
			t.Fatalf("wrote %+v\nread %+v", in, back)
		}
	})
}

func TestSolutionsSurviveWritingAndReading(t *testing.T) {
	for _, c := range testkit.Cases(t, "*") {
		var file bytes.Buffer
		if err := c.WriteSolution(&file, c.Optimal); err != nil {
			t.Fatal(err)
		}
		if back := testkit.Must(c.ReadSolution(&file))(t); !reflect.DeepEqual(c.Optimal, back) {
			t.Errorf("%s: wrote %+v\nread %+v", c.Name, c.Optimal, back)
		}
	}
}

func TestASolutionOfAnotherInstanceIsAMismatch(t *testing.T) {
	_, err := testkit.Parse(t, triangle).ReadSolution(strings.NewReader(`{"allocations": [
		{"demand": "y", "arcs": [], "first": 0, "width": 4}, {"demand": "x", "arcs": [["A", "Z"]], "first": 0, "width": 4}]}`))
	if mismatch, ok := errors.AsType[*instances.MismatchError](err); !ok || len(mismatch.Faults) != 2 {
		t.Errorf("got %v", err)
	}
}

func TestBuiltinNetworks(t *testing.T) {
	want := map[string][2]int{
		"nsfnet": {14, 21}, "nsfnet22": {14, 22}, "uk": {21, 39}, "usnet": {24, 43}, "euro16": {16, 24}, "euro28": {28, 41}, "ubn24": {24, 43},
		"cost239": {11, 26}, "dt14": {14, 23}, "german17": {17, 26}, "jpn12": {12, 17}, "us26": {26, 42}, "jpn48": {48, 82}, "ring4": {4, 5},
	}
	for _, b := range instances.Builtins() {
		net := testkit.Must(instances.BuiltinNetwork(strings.ToUpper(b.Name)))(t)
		if got := [2]int{len(net.Nodes), len(net.Links)}; got != want[b.Name] || net.Name != b.Name {
			t.Errorf("%s is named %s and has %v nodes and links, want %v", b.Name, net.Name, got, want[b.Name])
		}
	}
}
