package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/formats"
	"github.com/eonopt/eonopt/instances/generate"
	"github.com/eonopt/eonopt/internal/domain/wroclaw"
)

// A loader returns instances. Those that it draws have seeds from the given one up.
type loader func(firstSeed uint64) ([]*instances.Instance, error)

// errNoFiles reports a suite whose files are not there.
var errNoFiles = errors.New("no file matches")

func join(loaders ...loader) loader {
	return func(firstSeed uint64) (all []*instances.Instance, err error) {
		for _, load := range loaders {
			list, err := load(firstSeed)
			if err != nil {
				return nil, err
			}
			all = append(all, list...)
		}
		return all, nil
	}
}

// drawn draws an instance for each of a number of seeds. The recipe is a problem
// and the flags of eonopt generate, as in "rsa demands=200".
func drawn(name string, seeds int, recipe string) loader {
	return func(firstSeed uint64) (list []*instances.Instance, err error) {
		words := strings.Fields(recipe)
		traffic, err := generate.For(instances.Problem(words[0]))
		var settings generate.Settings
		for i := 1; i < len(words) && err == nil; i++ {
			flag, value, _ := strings.Cut(words[i], "=")
			if flag == "network" {
				settings.Network = new(instances.Network)
				*settings.Network, err = instances.BuiltinNetwork(value)
			} else {
				err = settings.Set(traffic, flag, value)
			}
		}
		for seed := firstSeed; len(list) < seeds && err == nil; seed++ {
			var in *instances.Instance
			settings.Seed, settings.Name = seed, fmt.Sprintf("%s-%d", name, seed)
			in, _, err = generate.Generate(traffic, settings)
			list = append(list, in)
		}
		return list, err
	}
}

func each(pattern string, load func(path string) loader) loader {
	return func(firstSeed uint64) ([]*instances.Instance, error) {
		paths, err := filepath.Glob(pattern)
		if err != nil || len(paths) == 0 {
			return nil, fmt.Errorf("%w %s", errNoFiles, pattern)
		}
		var loaders []loader
		for _, path := range paths {
			loaders = append(loaders, load(path))
		}
		return join(loaders...)(firstSeed)
	}
}

func own(path string) loader {
	return func(uint64) ([]*instances.Instance, error) {
		in, err := instances.Load(path)
		return []*instances.Instance{in}, err
	}
}

func imported(name, network, demands string, objectives ...instances.Objective) loader {
	return func(uint64) (list []*instances.Instance, err error) {
		for _, objective := range objectives {
			in, _, err := formats.Import(network, demands, formats.Options{Name: name, Objective: objective})
			if err != nil {
				return nil, err
			}
			if len(objectives) > 1 {
				in.Name += " " + string(objective)
			}
			list = append(list, in)
		}
		return list, nil
	}
}

// trafficPart is what a min-RWA file of traffic has in its name beyond its network's.
var trafficPart = regexp.MustCompile(`\.\d+(_seed=\d+)?$`)

func minRWA(path string) loader {
	name := strings.TrimSuffix(filepath.Base(path), ".trf")
	network := trafficPart.ReplaceAllString(name, "$1")
	return imported(name, filepath.Join(filepath.Dir(path), network+".net"), path, instances.MinSpectrum)
}

func flexOptim(path string) loader {
	name := filepath.Base(filepath.Dir(path)) + " " + strings.TrimSuffix(filepath.Base(path), "Demands.csv")
	return imported(name, filepath.Join(filepath.Dir(path), "Link.csv"), path, instances.Protected.Objectives()...)
}

func steinLib(path string) loader {
	return imported(strings.TrimSuffix(filepath.Base(path), ".stp"), path, "", instances.MinLength)
}

func wroclawRMSA(path string) loader {
	return func(uint64) ([]*instances.Instance, error) { return wroclaw.Load(path, 2, 3, 5, 10, 30) }
}
