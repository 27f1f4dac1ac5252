package algebra

import (
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/mathprog"
)

// paperData is the data of malleable_paper.mod, whose letters are the paper's.
func (s *subject) paperData() mathprog.Data {
	in, net := s.in, &s.in.Network
	demand := func(i at) *instances.Demand { return &in.Demands[i["r"]-1] }
	type block struct{ first, width int }
	var numbers []int
	channels := map[int]block{}
	for end := 1; end <= s.band; end++ {
		for first := 0; end-first > in.Guard; first++ {
			number := end*(end-1)/2 + first + 1 // as in malleable.Paper
			numbers, channels[number] = append(numbers, number), block{first, end - first}
		}
	}
	return mathprog.Data{
		Sets: sets{
			"D": upTo(len(in.Demands)), "V": upTo(net.NumNodes()), "E": upTo(net.NumArcs()), "L": upTo(net.NumFibres()),
			"O": s.leaving, "I": s.entering,
			"T":   func(at) []int { return s.times() },
			"E_L": func(i at) []int { return s.arcsOn(i["l"] - 1) },
			"S":   func(at) []int { return span(0, s.band) },
			"K":   func(at) []int { return numbers },
			"C": func(i at) []int {
				used := s.occupiedAt(i["t"]).Used(instances.Arc(i["e"] - 1))
				return slices.DeleteFunc(slices.Clone(numbers), func(n int) bool { return used.Meets(channels[n].first, channels[n].width) })
			},
			"P":   func(i at) []int { return fromOne(s.usable(i["r"] - 1)) },
			"E_P": func(i at) []int { return fromOne(s.options[i["r"]-1][i["p"]-1].Working) },
			"V_r": func(i at) []int {
				return slices.DeleteFunc(span(1, net.NumNodes()+1), func(v int) bool { return v-1 == demand(i).Source || v-1 == demand(i).Targets[0] })
			},
		},
		Params: params{
			"s":     whole(func(i at) int { return demand(i).Source + 1 }),
			"d":     whole(func(i at) int { return demand(i).Targets[0] + 1 }),
			"t_a":   whole(func(i at) int { return demand(i).Start }),
			"d_max": whole(func(i at) int { return demand(i).End - demand(i).Start }),
			"F":     func(i at) float64 { return s.volume(i["r"] - 1) },
			"kappa": func(i at) float64 { return min(1, s.volume(i["r"]-1)/demand(i).Volume) },
			"Q":     constant(in.Reconfigurations), "G": constant(in.Guard),
			"f": whole(func(i at) int { return channels[i["i"]].first }),
			"n": whole(func(i at) int { return channels[i["i"]].width }),
		},
	}
}
