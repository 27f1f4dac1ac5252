package instances_test

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

func TestRepeatedKeysAndGaps(t *testing.T) {
	for doc, want := range map[string]string{
		`{"nodes": ["A", "B"],` + "\n" + `"nodes": ["C", "D"]}`:                          `line 2: "nodes" appears twice`,
		`{"nodes": ["A", "B"], "links": [{"from": "A", "km": 1, "k\u006d": 2}]}`:         `"km" appears twice`,
		`{"nodes": ["A", "B"], "links": [{"from": "A", "to": "B", "km": null}]}`:         `link 1: "km": expected a number, found null`,
		`{"name": "nodes", "nodes": ["}\":{", "\\"], "coordinates": {"\\": [1, 2]}}`:     "",
		`{"nodes": ["name", "B"], "coordinates": {"name": [1, 2]}, "name": "same word"}`: "",
	} {
		_, err := instances.ReadNetwork(strings.NewReader(doc))
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", doc, err, want)
		}
	}
}

// FuzzRead checks that whatever is read is written so as to read back the same.
func FuzzRead(f *testing.F) {
	for _, c := range testkit.Cases(f, "*-1") {
		var b bytes.Buffer
		if err := c.Write(&b); err != nil {
			f.Fatal(err)
		}
		f.Add(b.String())
	}
	f.Fuzz(func(t *testing.T, doc string) {
		in, err := instances.Read(strings.NewReader(doc))
		if err != nil {
			return
		}
		var first, second strings.Builder
		if err := in.Write(&first); err != nil {
			t.Fatal(err)
		}
		if err := testkit.Parse(t, first.String()).Write(&second); err != nil || first.String() != second.String() {
			t.Errorf("%v: wrote\n%s\nand then\n%s", err, &first, &second)
		}
	})
}

func FuzzReadNetwork(f *testing.F) {
	f.Add(`{"name": "n", "slots": 8, "nodes": [1, "B"], "coordinates": {"B": [1, 2]}, "links": [{"from": 1, "to": "B", "km": 0}]}`)
	f.Fuzz(func(t *testing.T, doc string) {
		net, err := instances.ReadNetwork(strings.NewReader(doc))
		if err != nil {
			return
		}
		var b bytes.Buffer
		if err := net.Write(&b); err != nil {
			t.Fatal(err)
		}
		if again := testkit.Must(instances.ReadNetwork(&b))(t); !reflect.DeepEqual(net, again) {
			t.Errorf("read %+v and then %+v", net, again)
		}
	})
}

func FuzzReadSolution(f *testing.F) {
	cases := testkit.Cases(f, "*-1")
	for i, c := range cases {
		var b bytes.Buffer
		if err := c.WriteSolution(&b, c.Optimal); err != nil {
			f.Fatal(err)
		}
		f.Add(uint(i), b.String())
	}
	f.Fuzz(func(t *testing.T, i uint, doc string) {
		in := cases[i%uint(len(cases))].Instance
		s, err := in.ReadSolution(strings.NewReader(doc))
		if err != nil {
			return
		}
		var b bytes.Buffer
		if err := in.WriteSolution(&b, s); err != nil {
			t.Fatal(err)
		}
		if again := testkit.Must(in.ReadSolution(&b))(t); !reflect.DeepEqual(s.Allocations, again.Allocations) {
			t.Errorf("read %+v and then %+v", s.Allocations, again.Allocations)
		}
	})
}
