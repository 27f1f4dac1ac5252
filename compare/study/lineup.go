package study

import (
	"slices"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
)

// laterMethods have joined a problem's default methods since the first release.
var laterMethods = map[instances.Problem][]string{instances.Protected: {"ksp-ff", "ff-ksp"}}

// withFirstLineup returns the study as the first release laid it out, so that a
// folder that was begun with the default methods of that time can go on.
func (s *Study) withFirstLineup() *Study {
	earlier := *s
	earlier.sweeps, earlier.stride = nil, 0
	for _, w := range s.sweeps {
		own := *w
		if len(w.Methods) == 0 {
			own.methods = slices.DeleteFunc(slices.Clone(w.methods), func(m compare.Method) bool {
				return slices.Contains(laterMethods[s.problem], m.Name())
			})
		}
		earlier.sweeps, earlier.stride = append(earlier.sweeps, &own), max(earlier.stride, len(own.methods))
	}
	return &earlier
}
