package study

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/generate"
	"github.com/eonopt/eonopt/internal/cohort"
	"github.com/eonopt/eonopt/internal/domain/inputs"
	"github.com/eonopt/eonopt/internal/text"
)

// A point is an instance file, or one setting of a traffic model.
type point struct {
	label    string   // the file, or the flags of eonopt generate
	command  string   // that draws it, but for the seed
	digest   string   // of the files that it reads, if any
	values   []string // by axis, the network first
	key      string   // the same for points that give the same instances
	first    int      // its first instance
	repeated bool     // an earlier point has its key; it keeps its numbers, but has no runs

	load func(seed uint64) (*instances.Instance, error)
}

// seedOf depends on the study's seed, the point and the repeat, and on nothing else.
func (s *Study) seedOf(p place) uint64 {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %s %d", s.seed, p.label, p.repeat))
	return binary.BigEndian.Uint64(sum[:]) >> 16 // 15 digits, which a spreadsheet keeps
}

func (spec *Spec) path(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(spec.Dir, name)
}

func digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

func filePoints(spec *Spec, patterns []string) (points []*point, err error) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(spec.path(pattern)) // a bad pattern matches nothing
		if info, err := os.Stat(spec.path(pattern)); err == nil && info.IsDir() {
			paths, _ = filepath.Glob(filepath.Join(spec.path(pattern), "*.json"))
		}
		if len(paths) == 0 {
			return nil, fmt.Errorf("instances: no file matches %s", spec.path(pattern))
		}
		for _, path := range paths {
			p, err := filePoint(spec, path)
			if err != nil {
				return nil, err
			}
			points = append(points, p)
		}
	}
	return points, nil
}

func filePoint(spec *Spec, path string) (*point, error) {
	p := &point{label: path, load: func(uint64) (*instances.Instance, error) { return instances.Load(path) }}
	if relative, err := filepath.Rel(spec.Dir, path); err == nil {
		p.label = filepath.ToSlash(relative)
	}
	in, err := p.load(0)
	if err != nil {
		return nil, err
	}
	if in.Problem != spec.Problem {
		return nil, fmt.Errorf("%s is a %s instance, in a study of %s", path, in.Problem, spec.Problem)
	}
	data, errRead := os.ReadFile(path)
	p.digest = digest(data)
	p.key, err = cohort.Fingerprint(in)
	return p, errors.Join(errRead, err)
}

// axes returns the sweep's axes, with the networks first.
func (w *Sweep) axes() Axes {
	return slices.Concat(Axes{{"network", firstOf(w.Networks, List{""})}}, w.Traffic)
}

// distinctAxes returns the axes with each value once.
func (w *Sweep) distinctAxes() (axes Axes) {
	for _, axis := range w.axes() {
		own, seen := Axis{Name: axis.Name}, map[string]bool{}
		for _, value := range axis.Values {
			if !seen[value] {
				own.Values, seen[value] = append(own.Values, value), true
			}
		}
		axes = append(axes, own)
	}
	return axes
}

// number gives the points their instances, from the given one on, and marks those
// that repeat an earlier one.
func (w *sweep) number(first int) {
	w.first = first
	seen := map[string]bool{}
	for i, p := range w.points {
		p.first, p.repeated = first+i*w.Repeats, seen[p.key]
		if !p.repeated {
			w.distinct, seen[p.key] = append(w.distinct, p), true
		}
	}
}

func drawnPoints(spec *Spec, w Sweep) (points []*point, err error) {
	combinations := [][]string{nil}
	for _, axis := range w.axes() {
		if len(combinations)*len(axis.Values) > maxPoints {
			return nil, fmt.Errorf("there are over %d combinations of traffic; sweep fewer values", maxPoints)
		}
		var longer [][]string
		for _, values := range combinations {
			for _, value := range axis.Values {
				longer = append(longer, append(slices.Clone(values), value))
			}
		}
		combinations = longer
	}
	for _, values := range combinations {
		p, err := drawnPoint(spec, w.axes(), values)
		if err != nil {
			return nil, err
		}
		points = append(points, p)
	}
	return points, nil
}

func drawnPoint(spec *Spec, axes Axes, values []string) (*point, error) {
	traffic, err := generate.For(spec.Problem)
	if err != nil {
		return nil, err
	}
	p, settings := &point{values: values}, generate.Settings{}
	var flags []string
	var files inputs.Files
	for i, value := range values {
		var sum string
		switch {
		case i == 0 && value == "":
			continue
		case i == 0:
			files.Network, sum, err = spec.network(value)
		case axes[i].Name == "modulations":
			files.Modulations, sum, err = spec.file(value)
		default:
			err = settings.Set(traffic, axes[i].Name, value)
		}
		if err != nil {
			return nil, err
		}
		flags, p.digest = append(flags, "--"+axes[i].Name, value), p.digest+sum
	}
	if _, err := files.Load(traffic, &settings); err != nil {
		return nil, err
	}
	p.label = text.ShellLine(flags...)
	p.key = p.label // which decides the seeds
	p.command = strings.TrimSpace("generate " + string(spec.Problem) + " " + p.label)
	p.load = func(seed uint64) (*instances.Instance, error) {
		own := settings
		own.Seed = seed
		in, _, err := generate.Generate(traffic, own)
		return in, err
	}
	trial := settings
	trial.Demands = 1
	if _, _, err := generate.Generate(traffic, trial); err != nil {
		return nil, fmt.Errorf("%s: %w", p.label, err)
	}
	return p, nil
}

// file returns the path and the digest of a file that the study names.
func (spec *Spec) file(name string) (path, sum string, err error) {
	data, err := os.ReadFile(spec.path(name))
	return spec.path(name), digest(data), err
}

// network is like file, but leaves the name of a built-in network as it is.
func (spec *Spec) network(name string) (path, sum string, err error) {
	_, errName := instances.BuiltinNetwork(name)
	if errName == nil {
		return name, "", nil
	}
	path, sum, err = spec.file(name)
	if err != nil && !strings.ContainsAny(name, "./") {
		err = errName
	}
	return path, sum, err
}
