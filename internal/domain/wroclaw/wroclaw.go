// Package wroclaw reads the RMSA cases of Wroclaw University of Science and
// Technology, for the tests and the benchmarks. They come with their own paths
// and modulations, and so become instances with listed routes.
package wroclaw

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/formats"
)

// A path is a route with its modulation level, in bits a symbol.
type path struct {
	arcs  []instances.Arc
	level float64
}

// Load returns, for each k, the case in which the demands of a file take one of
// their first k paths. The network, uu.net, and paths.txt lie beside the file.
func Load(demands string, ks ...int) (list []*instances.Instance, err error) {
	dir := filepath.Dir(demands)
	net, _, err := formats.Network(filepath.Join(dir, "uu.net"))
	if err != nil {
		return nil, err
	}
	traffic, err := readDemands(demands)
	if err != nil {
		return nil, err
	}
	paths, err := readPaths(filepath.Join(dir, "paths.txt"), &net)
	if err != nil {
		return nil, err
	}
	for _, k := range ks {
		in := &instances.Instance{
			Problem: instances.RSA, Routing: instances.Listed, Network: net, Demands: slices.Clone(traffic),
			Name: fmt.Sprintf("%s-k%d", strings.TrimSuffix(filepath.Base(demands), ".dem"), k),
		}
		for i := range in.Demands {
			d := &in.Demands[i]
			own := paths[[2]int{d.Source, d.Targets[0]}]
			for _, p := range own[:min(k, len(own))] {
				slots := 2 * int(math.Ceil(d.Gbps/(25*p.level)))
				d.Routes = append(d.Routes, instances.ListedRoute{Route: instances.Route{Working: p.arcs}, Slots: slots})
			}
		}
		if err := in.Complete(); err != nil {
			return nil, err
		}
		list = append(list, in)
	}
	return list, nil
}

// readDemands reads a count, and then lines of "source target Gb/s".
func readDemands(file string) ([]instances.Demand, error) {
	content, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	var demands []instances.Demand
	for i, line := range strings.Split(strings.TrimSpace(string(content)), "\n")[1:] {
		d := instances.Demand{Targets: []int{0}}
		if _, err := fmt.Sscan(line, &d.Source, &d.Targets[0], &d.Gbps); err != nil {
			return nil, fmt.Errorf("%s, line %d: %w", file, i+2, err)
		}
		demands = append(demands, d)
	}
	return demands, nil
}

// readPaths reads lines of "km level node node ...", and groups them by their ends.
func readPaths(file string, net *instances.Network) (map[[2]int][]path, error) {
	content, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	arcs := map[[2]string]instances.Arc{}
	for a := range instances.Arc(net.NumArcs()) {
		tail, head := net.Ends(a)
		arcs[[2]string{net.Nodes[tail], net.Nodes[head]}] = a
	}
	paths := map[[2]int][]path{}
	for i, line := range strings.Split(strings.TrimSpace(string(content)), "\n") {
		p, ok := parsePath(strings.Fields(line), arcs)
		if !ok {
			return nil, fmt.Errorf("%s, line %d: expected the km, the level and the nodes of a path", file, i+1)
		}
		source, _ := net.Ends(p.arcs[0])
		_, target := net.Ends(p.arcs[len(p.arcs)-1])
		paths[[2]int{source, target}] = append(paths[[2]int{source, target}], p)
	}
	return paths, nil
}

func parsePath(words []string, arcs map[[2]string]instances.Arc) (p path, ok bool) {
	if len(words) < 4 {
		return p, false
	}
	for i := 3; i < len(words); i++ {
		a, known := arcs[[2]string{words[i-1], words[i]}]
		if !known {
			return p, false
		}
		p.arcs = append(p.arcs, a)
	}
	p.level, _ = strconv.ParseFloat(words[1], 64)
	return p, p.level >= 1
}
