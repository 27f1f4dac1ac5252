// Package inputs reads the files that a traffic model draws on, for eonopt
// generate and for studies.
package inputs

import (
	"errors"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/formats"
	"github.com/eonopt/eonopt/instances/generate"
)

// Files are the values of the flags that name files. Either may be empty.
type Files struct {
	Network     string // or a built-in name
	Modulations string
}

// Load reads the files into the settings and the traffic model, whose parameters
// must be set already. It returns the notes for the user.
func (f Files) Load(t generate.Traffic, s *generate.Settings) (notes []string, err error) {
	rsa, isRSA := t.(*generate.RSA)
	if f.Modulations != "" {
		if !isRSA {
			return nil, errors.New("modulations: only the traffic of the rsa problem takes a table")
		}
		if rsa.Modes, notes, err = formats.Modulations(f.Modulations); err != nil {
			return nil, err
		}
	}
	if f.Network == "" {
		return notes, nil
	}
	var net instances.Network
	var more []string
	if isRSA && rsa.ScalesMatrix() {
		net, rsa.Matrix, more, err = formats.Matrix(f.Network)
	} else {
		net, more, err = formats.Network(f.Network)
	}
	s.Network = &net
	return append(notes, more...), err
}
