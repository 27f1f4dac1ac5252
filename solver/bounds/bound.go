// Package bounds proves limits on the objective that no plan can beat.
package bounds

import (
	"errors"

	"github.com/eonopt/eonopt/instances"
)

// A Bound is a value that no plan beats within the instance's routing scope.
type Bound struct {
	Value  float64
	Source string // how it was proven, in words

	Certificate *instances.Certificate // nil if the proof needs a solver
}

// ErrContradiction reports a valid plan that a supposed proof rules out. It
// means a fault in eonopt or in the solver.
var ErrContradiction = errors.New("CONTRADICTION, do not use this result and please report it")
