package algebra

import (
	"regexp"
	"slices"

	"github.com/eonopt/eonopt/instances"
)

// A class is a set of demands with statements of its own. common.mod says what each is.
type class struct {
	name    string
	demands []int
}

func (s *subject) classes() []class {
	in := s.in
	those := func(test func(d int) bool) []int {
		return slices.DeleteFunc(slices.Clone(s.demands), func(d int) bool { return !test(d) })
	}
	reserves := func(d int) bool { return s.isProtected(d) && s.isTree(d) && in.Network.Spectrum == instances.Shared }
	var omitted []int
	for d := range in.Demands {
		if _, kept := slices.BinarySearch(s.demands, d); !kept {
			omitted = append(omitted, d)
		}
	}
	return []class{
		{"D", s.demands},
		{"D_U", those(func(d int) bool { return !s.isTree(d) })},
		{"D_T", those(s.isTree)},
		{"D_P", those(s.isProtected)},
		{"D_PU", those(func(d int) bool { return s.isProtected(d) && !s.isTree(d) })},
		{"D_PT", those(func(d int) bool { return s.isProtected(d) && s.isTree(d) })},
		{"D_W", those(func(d int) bool { return !s.isProtected(d) || in.TwoChannels(d) })},
		{"D_S", those(func(d int) bool { return s.isProtected(d) && !in.TwoChannels(d) && !reserves(d) })},
		{"D_R", those(reserves)},
		{"D_0", omitted},
	}
}

func (s *subject) isTree(d int) bool      { return len(s.in.Demands[d].Targets) > 1 }
func (s *subject) isProtected(d int) bool { return s.in.Demands[d].Protected }

// emptyClasses names the classes whose statements an instance does not need.
func (s *subject) emptyClasses() (names []string) {
	for _, c := range s.classes()[1:] {
		if len(c.demands) == 0 {
			names = append(names, c.name)
		}
	}
	return names
}

// mergeClasses replaces each class by the first that has the same demands, so that
// a model of trees alone speaks of D and not of D_T.
func (s *subject) mergeClasses(text string) string {
	all := s.classes()
	for _, c := range all {
		same := all[slices.IndexFunc(all, func(other class) bool { return slices.Equal(other.demands, c.demands) })]
		if len(c.demands) > 0 && same.name != c.name {
			text = regexp.MustCompile(`\bin `+c.name+`\b`).ReplaceAllString(text, "in "+same.name)
		}
	}
	return text
}
