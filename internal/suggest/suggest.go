// Package suggest helps with misspelt names.
package suggest

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// maxListed is the most names that a hint spells out.
const maxListed = 16

// Hint returns the end of a message about an unknown name: the nearest known
// name if one is near, and otherwise the known names.
func Hint[S ~string](name S, known []S) string {
	var nearest S
	best := len([]rune(name))/3 + 2
	names := make([]string, len(known))
	for i, k := range known {
		names[i] = string(k)
		distance := levenshtein.ComputeDistance(strings.ToLower(string(name)), strings.ToLower(names[i]))
		if distance < min(best, max(len([]rune(name)), len([]rune(k)))) {
			nearest, best = k, distance
		}
	}
	switch {
	case nearest != "":
		return fmt.Sprintf("did you mean %q?", nearest)
	case len(names) == 0:
		return "there are none"
	case len(names) > maxListed:
		names = append(names[:maxListed], "...")
	}
	return "choose from " + strings.Join(names, ", ")
}

// Unknown returns the error for a name of the given kind that is not known.
func Unknown[S ~string](kind string, name S, known []S) error {
	return fmt.Errorf("unknown %s %q; %s", kind, name, Hint(name, known))
}
