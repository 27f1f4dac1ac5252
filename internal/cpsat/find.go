package cpsat

import (
	"context"
	"errors"
	"os"
)

// PathVariable names the library.
const PathVariable = "EONOPT_CPSAT"

// ErrNotFound reports that there is no usable library.
var ErrNotFound = errors.New("CP-SAT was not found")

// Find returns the path of the library.
func Find(context.Context) (string, error) {
	if path := os.Getenv(PathVariable); path != "" {
		return path, nil
	}
	return "", ErrNotFound
}
