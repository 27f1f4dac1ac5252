package counterexample

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/suggest"
)

// A Kind is a sort of demand, which a method may not be meant for.
type Kind string

// The kinds.
const (
	Unicast   Kind = "unicast"   // one target, and no backup
	Protected Kind = "protected" // one target, with a backup
	Multicast Kind = "multicast" // several targets, and no backup
)

var allKinds = []Kind{Unicast, Protected, Multicast}

// DrawnKinds returns the kinds of demand that the hunt draws, or an error if it
// asks for one that the problem lacks.
func (h Hunt) DrawnKinds() ([]Kind, error) {
	offered := miniatures[h.Problem].kinds
	for _, kind := range h.Kinds {
		if !slices.Contains(allKinds, kind) {
			return nil, suggest.Unknown("kind", kind, allKinds)
		}
		if !slices.Contains(offered, kind) {
			return nil, fmt.Errorf("the %s problem has no %s demands; its kinds are %v", h.Problem, kind, offered)
		}
	}
	switch {
	case len(h.Kinds) > 0:
		return slices.DeleteFunc(slices.Clone(offered), func(kind Kind) bool { return !slices.Contains(h.Kinds, kind) }), nil
	case h.Problem == instances.RSA:
		return []Kind{Unicast}, nil
	}
	return slices.Clone(offered), nil
}

func kindOf(d instances.Demand) Kind {
	switch {
	case len(d.Targets) > 1:
		return Multicast
	case d.Protected:
		return Protected
	}
	return Unicast
}

// keepsKinds reports whether an instance has only the kinds that were asked for.
func (h Hunt) keepsKinds(in *instances.Instance) bool {
	return len(h.Kinds) == 0 || !slices.ContainsFunc(in.Demands, func(d instances.Demand) bool { return !slices.Contains(h.Kinds, kindOf(d)) })
}

// recast makes a demand one of the given kind, with new targets and no route.
func recast(d *instances.Demand, kind Kind, nodes int, chance *rand.Rand) {
	targets := 1
	if kind == Multicast {
		targets = 2 + chance.IntN(2)
	}
	others := slices.DeleteFunc(chance.Perm(nodes), func(node int) bool { return node == d.Source })
	d.Targets, d.Protected, d.Route = others[:targets], kind == Protected, instances.Route{}
}
