package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/formats"
	"github.com/eonopt/eonopt/instances/generate"
)

type suite struct {
	title     string
	limit     time.Duration
	baselines []string
	load      loader
}

type loader func() ([]*instances.Instance, error)

func suites(shared string) []suite {
	const short, long = 20 * time.Second, time.Minute
	cases := func(pattern string) loader {
		return each(filepath.Join(shared, "cases", pattern+".json"), func(path string) ([]*instances.Instance, error) {
			in, err := instances.Load(path)
			return []*instances.Instance{in}, err
		})
	}
	benchmarks := filepath.Join(shared, "data", "benchmarks")
	return []suite{
		{"protected, scenarios 1 and 2", short, []string{cpSAT, paper}, cases("full/protected-scenario[12]-*")},
		{"protected, scenario 3", short, []string{cpSAT, paper}, cases("full/protected-scenario3-*")},
		{"min-RWA", long, nil, each(filepath.Join(benchmarks, "min-rwa", "[A-Xa-z]*.trf"), minRWA)}, // Y and Z have no known optimum
		{"FlexOptim", long, nil, each(filepath.Join(benchmarks, "flexoptim", "*", "*Demands.csv"), flexOptim)},
		{"SteinLib B", long, nil, each(filepath.Join(benchmarks, "steinlib", "*.stp"), steinLib)},
		{"multicast", long, nil, cases("full/multicast-*")},
		{"malleable", long, nil, cases("full/malleable-*")},
		{"scheduled", long, nil, cases("full/scheduled-*")},
		{"deadline", long, nil, deadline},
		{"small cases", short, []string{paper}, cases("small/*")},
	}
}

func each(pattern string, load func(path string) ([]*instances.Instance, error)) loader {
	return func() (all []*instances.Instance, err error) {
		paths, err := filepath.Glob(pattern)
		if err != nil || len(paths) == 0 {
			return nil, fmt.Errorf("no file matches %s", pattern)
		}
		for _, path := range paths {
			list, err := load(path)
			if err != nil {
				return nil, err
			}
			all = append(all, list...)
		}
		return all, nil
	}
}

func imported(name, network, demands string, objectives ...instances.Objective) (list []*instances.Instance, err error) {
	for _, objective := range objectives {
		in, _, err := formats.Import(network, demands, formats.Options{Objective: objective})
		if err != nil {
			return nil, err
		}
		if in.Name = name; len(objectives) > 1 {
			in.Name += " " + string(objective)
		}
		list = append(list, in)
	}
	return list, nil
}

func minRWA(path string) ([]*instances.Instance, error) {
	name := strings.TrimSuffix(filepath.Base(path), ".trf")
	network, _, _ := strings.Cut(name, ".")
	return imported(name, filepath.Join(filepath.Dir(path), network+".net"), path, instances.MinSpectrum)
}

func flexOptim(path string) ([]*instances.Instance, error) {
	name := filepath.Base(filepath.Dir(path)) + " " + strings.TrimSuffix(filepath.Base(path), "Demands.csv")
	return imported(name, filepath.Join(filepath.Dir(path), "Link.csv"), path, instances.Protected.Objectives()...)
}

func steinLib(path string) ([]*instances.Instance, error) {
	return imported(strings.TrimSuffix(filepath.Base(path), ".stp"), path, "", instances.MinLength)
}

// deadline draws 200 demands on EURO16: at the top of the paper's range, at about
// three times that, and on a third of the band.
func deadline() (list []*instances.Instance, err error) {
	for _, c := range []struct {
		rate  float64
		slots int
	}{{7, 320}, {20, 320}, {7, 100}} {
		traffic := generate.NewDeadline()
		traffic.Rate = c.rate
		in, _, err := generate.Generate(traffic, generate.Settings{
			Demands: 200, Seed: 1, Slots: c.slots, Name: fmt.Sprintf("%v a second, %d slices", c.rate, c.slots),
		})
		if err != nil {
			return nil, err
		}
		list = append(list, in)
	}
	return list, nil
}
