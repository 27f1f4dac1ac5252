package generate

import (
	"reflect"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

// kite is a triangle with a tail to D, which no backup can reach, and E beyond every mode's reach.
var kite = instances.Network{
	Nodes: []string{"A", "B", "C", "D", "E"},
	Links: []instances.Link{{From: 0, To: 1, KM: 1}, {From: 1, To: 2, KM: 1}, {From: 2, To: 0, KM: 1}, {From: 2, To: 3, KM: 1}, {From: 3, To: 4, KM: 20_000}},
}

// onMatrix returns traffic from A to each other node of the kite, at 1, 2, 3 and 4 Gb/s.
func onMatrix(t *testing.T, name, value string) *RSA {
	traffic := NewRSA()
	for target := 1; target < len(kite.Nodes); target++ {
		traffic.Matrix = append(traffic.Matrix, instances.Demand{ID: kite.Nodes[target], Targets: []int{target}, Gbps: float64(target)})
	}
	if err := new(Settings).Set(traffic, name, value); err != nil {
		t.Fatal(err)
	}
	return traffic
}

func TestAMatrixIsScaled(t *testing.T) {
	for _, traffic := range []*RSA{onMatrix(t, "scale", "12.5"), onMatrix(t, "total-gbps", "75")} {
		traffic.Protected = 100
		in, remark, err := Generate(traffic, Settings{Network: &kite})
		want := []instances.Demand{
			{ID: "B", Targets: []int{1}, Gbps: 12.5, Protected: true}, {ID: "C", Targets: []int{2}, Gbps: 25, Protected: true}, {ID: "D", Targets: []int{3}, Gbps: 37.5},
		}
		if got := testkit.Must(in, err)(t).Demands; !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, want %+v", got, want)
		}
		if !strings.Contains(remark, "left out 1 demand") || !strings.Contains(remark, "the protected share is 1 demand short") {
			t.Errorf("got the remark %q", remark)
		}
	}
}

func TestASampleOfAMatrixGainsTargets(t *testing.T) {
	traffic := onMatrix(t, "total-gbps", "60")
	traffic.Multicast, traffic.Targets, traffic.Modes = 50, Range{3, 3}, []instances.Mode{{Gbps: 10, Width: 1, ReachKM: 30_000}}
	in := generate(t, traffic, Settings{Network: &kite, Demands: 2})
	a, b := in.Demands[0], in.Demands[1]
	if len(in.Demands) != 2 || len(a.Targets)+len(b.Targets) != 4 || !testkit.Close(a.Gbps+b.Gbps, 60) || kite.Nodes[a.Targets[0]] != a.ID || len(in.Modes) != 1 {
		t.Errorf("got %+v with the modes %v", in.Demands, in.Modes)
	}
}

func TestAMatrixRefusesWhatContradictsIt(t *testing.T) {
	for _, c := range [][3]string{{"total-gbps", "5", "not both"}, {"gbps", "100", "one of the three"}, {"demands", "4", "has 3 demands"}} {
		traffic, s := onMatrix(t, "scale", "2"), Settings{Network: &kite}
		if err := s.Set(traffic, c[0], c[1]); err != nil {
			t.Fatal(err)
		}
		if _, _, err := Generate(traffic, s); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s=%s: got %v, want %s", c[0], c[1], err, c[2])
		}
	}
}
