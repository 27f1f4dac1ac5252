package heuristics_test

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/eonopt/eonopt/heuristics"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/generate"
	"github.com/eonopt/eonopt/instances/verify"
)

// slotBySlot cuts a plan into single time slots, in a fixed order.
func slotBySlot(plan []instances.Allocation) (parts []instances.Allocation) {
	for _, a := range plan {
		for t, end := a.Start, max(a.End, 1); t < end; t++ {
			a.Start, a.End = t, t+1
			parts = append(parts, a)
		}
	}
	slices.SortStableFunc(parts, func(a, b instances.Allocation) int { return cmp.Or(a.Demand-b.Demand, a.Start-b.Start) })
	return parts
}

func TestHeuristicsMatchTheirPlainVersions(t *testing.T) {
	variants := []string{"wdfmra:alpha=1", "mtdg:hold", "mtdg:gamma=0.6", "bsrsa-bt:omega=2"}
	for seed := range uint64(3) {
		guard := new(int(seed % 2))
		for _, in := range []*instances.Instance{
			draw(t, instances.Protected, "nsfnet", generate.Settings{Demands: 40, Seed: seed, Guard: guard}, "scenario", "3", "distribution", "low"),
			draw(t, instances.Multicast, "usnet", generate.Settings{Demands: 150, Seed: seed, Guard: guard, Slots: 70}, "targets", "1-5"),
			draw(t, instances.Malleable, "nsfnet", generate.Settings{Demands: 300, Seed: seed, Guard: guard, Slots: 70}, "traffic", "dynamic", "flow-load", "150"),
			draw(t, instances.Malleable, "ring4", generate.Settings{Demands: 12, Seed: seed, Guard: guard}),
			draw(t, instances.Scheduled, "nsfnet", generate.Settings{Demands: 400, Seed: seed, Slots: 130}),
			draw(t, instances.Deadline, "euro28", generate.Settings{Demands: 200, Seed: seed, Slots: 130}),
		} {
			names := slices.DeleteFunc(slices.Clone(variants), func(name string) bool { return find(t, name).Problem != in.Problem })
			for _, h := range heuristics.For(in.Problem) {
				names = append(names, h.Name)
			}
			for _, name := range names {
				if got := run(t, name, in).Allocations; len(got) == 0 || !reflect.DeepEqual(slotBySlot(got), slotBySlot(runPlain(name, in))) {
					t.Errorf("%s differs from its plain version on %s", name, in.Name)
				}
			}
		}
	}
}

func TestBaselinesMatchTheirPlainVersions(t *testing.T) {
	for seed := range uint64(3) {
		static := generate.Settings{Demands: 40, Seed: seed, Guard: new(int(seed % 2)), Routing: instances.Candidates}
		crowded := static
		crowded.Objective, crowded.Slots, crowded.PathOrder, crowded.Spectrum = instances.MaxBandwidth, 50, instances.ByHops, instances.Shared
		for _, in := range []*instances.Instance{
			draw(t, instances.RSA, "nsfnet", static),
			draw(t, instances.RSA, "euro28", static, "protected", "40", "multicast", "30"),
			draw(t, instances.RSA, "nsfnet", crowded, "protected", "40", "multicast", "20", "channel", "different"),
			draw(t, instances.Protected, "nsfnet", static, "scenario", "2", "distribution", "low", "channel", "different"),
		} {
			for _, method := range []string{"ksp-ff", "ff-ksp"} {
				for _, order := range []string{"file", "widest", "longest"} {
					name := method + ":order=" + order
					if got := run(t, name, in).Allocations; len(got) == 0 || !reflect.DeepEqual(got, runPlain(name, in)) {
						t.Errorf("%s differs from its plain version on %s", name, in.Name)
					}
				}
			}
		}
	}
}

// BenchmarkAgainstPlain reports, at the papers' sizes, the time for each demand
// and how many times faster that is than the plain version.
func BenchmarkAgainstPlain(b *testing.B) {
	for label, in := range map[string]*instances.Instance{
		"protected": draw(b, instances.Protected, "nsfnet", generate.Settings{Seed: 1}),
		"rsa":       draw(b, instances.RSA, "nsfnet", generate.Settings{Seed: 1}),
		"multicast": draw(b, instances.Multicast, "nsfnet", generate.Settings{Seed: 1}),
		"unicast":   draw(b, instances.Multicast, "nsfnet", generate.Settings{Seed: 1, Demands: 100_000, Slots: 320}, "targets", "1"),
		"malleable": draw(b, instances.Malleable, "nsfnet", generate.Settings{Seed: 1}, "traffic", "dynamic"),
		"scheduled": draw(b, instances.Scheduled, "nsfnet", generate.Settings{Seed: 1}),
		"deadline":  draw(b, instances.Deadline, "euro28", generate.Settings{Seed: 1, Demands: 2000}),
	} {
		for _, h := range heuristics.For(in.Problem) {
			if label == "unicast" && !strings.HasPrefix(h.Name, "spt") && !strings.HasPrefix(h.Name, "ksp") {
				continue
			}
			b.Run(label+"/"+h.Name, func(b *testing.B) {
				began := time.Now()
				runPlain(h.Name, in)
				slow := time.Since(began)
				for b.Loop() {
					run(b, h.Name, in)
				}
				fast := b.Elapsed().Seconds() / float64(b.N)
				b.ReportMetric(fast*1e6/float64(len(in.Demands)), "µs/demand")
				b.ReportMetric(slow.Seconds()/fast, "x-plain")
			})
		}
	}
}

// BenchmarkLongRuns reports the time for each arrival, heuristic and judge
// together, in a run of 100,000 over that in a run of 10,000: 1 is linear.
func BenchmarkLongRuns(b *testing.B) {
	for name, instance := range map[string]func(generate.Settings) *instances.Instance{
		"uci-bm": func(s generate.Settings) *instances.Instance { return draw(b, instances.Deadline, "euro28", s) },
		"mtdg": func(s generate.Settings) *instances.Instance {
			return draw(b, instances.Malleable, "nsfnet", s, "traffic", "dynamic")
		},
	} {
		b.Run(name, func(b *testing.B) {
			runs, each := []*instances.Instance{instance(generate.Settings{Demands: 10_000}), instance(generate.Settings{Demands: 100_000})}, [2]float64{}
			for b.Loop() {
				for i, in := range runs {
					began := time.Now()
					if err := verify.Check(in, run(b, name, in)).Err(); err != nil {
						b.Fatal(err)
					}
					each[i] += time.Since(began).Seconds() / float64(len(in.Demands))
				}
			}
			b.ReportMetric(each[1]/each[0], "x-short-run")
		})
	}
}
