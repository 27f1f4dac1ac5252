package formats

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/generate"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

// sharedCounts are the nodes, links and demands of some of the public files.
var sharedCounts = map[string]string{
	"benchmarks/min-rwa/ATT.trf":                            "90 137 359",
	"benchmarks/min-rwa/NSF2.12.trf":                        "14 22 551",
	"benchmarks/min-rwa/Y.3.20_seed=1.trf":                  "100 172 1975",
	"benchmarks/flexoptim/Spain/20Demands.csv":              "5 7 20",
	"benchmarks/flexoptim/NSF/30Demands.csv":                "9 13 30",
	"benchmarks/flexoptim/German/60Demands.csv":             "17 25 60",
	"benchmarks/steinlib/b01.stp":                           "50 63 1",
	"formats/flexnetsim/Cost239.json":                       "11 26 0",
	"formats/gnpy/Sweden_OpenROADMv5_example_network.json":  "15 22 0",
	"formats/gnpy/meshTopologyExampleV2_services.json":      "5 6 8",
	"formats/net2plan/NSFNet_N14_E42.n2p":                   "14 21 0",
	"formats/net2plan/abilene_N12_E30_withTraffic.n2p":      "12 15 132",
	"formats/net2plan/example7nodes_withTraffic.n2p":        "7 8 42",
	"formats/node-link/topohub/polska.json":                 "12 18 66",
	"formats/node-link/xlron/nsfnet_deeprmsa_directed.json": "14 22 0",
	"formats/optical-rl-gym/nsfnet_chen.txt":                "14 22 0",
	"formats/sndlib-native/germany50.txt":                   "50 88 662",
	"formats/sndlib-native/polska.txt":                      "12 18 66",
	"formats/sndlib-xml/nobel-us.xml":                       "14 21 91",
	"formats/topology-zoo/Geant2012.graphml":                "40 61 0",
	"formats/topology-zoo/Rediris.gml":                      "19 32 0",
	"formats/wroclaw/release/00.dem":                        "28 41 93",
	"formats/wroclaw/release/00.dmc":                        "28 41 19",
	"formats/wroclaw/ubn24/50.dem":                          "24 43 727",
	"topologies/jpn12/JPN12.csv":                            "12 17 0",
	"topologies/nsfnet21/14n-42m-NSF.txt":                   "14 21 0",
	"topologies/uk/UKNet.json":                              "21 39 0",
}

// networkOf returns the network that a public file of demands goes with, or "".
func networkOf(root, name string) string {
	dir, base := path.Split(name)
	switch {
	case path.Ext(name) == ".trf":
		networks, _ := fs.Glob(os.DirFS(root), dir+"*.net")
		for _, network := range networks {
			if family, _, _ := strings.Cut(stem(network), "_"); strings.HasPrefix(base, family+".") {
				return network
			}
		}
	case strings.HasSuffix(base, "Demands.csv"):
		return dir + "Link.csv"
	case strings.HasSuffix(base, "_services.json"):
		return strings.Replace(name, "_services", "", 1)
	case slices.Contains([]string{".dem", ".dmc", ".dea", ".rep"}, path.Ext(name)):
		return dir + map[string]string{"release": "ff.net", "ubn24": "uu.net"}[path.Base(dir)]
	}
	return ""
}

func TestEveryPublicFile(t *testing.T) {
	root, counted := testkit.Shared(t, "data"), 0
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || path.Dir(name) == "." || path.Dir(name) == "licences" {
			return err
		}
		got := importPublic(t, root, name)
		if want, listed := sharedCounts[name]; listed {
			if counted++; got != want {
				t.Errorf("%s: got %s nodes, links and demands, want %s", name, got, want)
			}
		}
		return nil
	})
	if err != nil || counted != len(sharedCounts) {
		t.Errorf("met %d of the %d files with counts: %v", counted, len(sharedCounts), err)
	}
}

// importPublic checks that a file is imported, or refused for what it is, and
// returns its counts.
func importPublic(t *testing.T, root, name string) string {
	t.Helper()
	var refusal error
	switch {
	case path.Ext(name) == ".dea" || path.Ext(name) == ".rep":
		refusal = errAnycast
	case path.Ext(name) == ".par" || strings.HasSuffix(name, "-rate.json"):
		refusal = errModulations
		if _, _, err := Modulations(filepath.Join(root, name)); err != nil {
			t.Error(err)
		}
	}
	network, demands := filepath.Join(root, name), ""
	if other := networkOf(root, name); other != "" {
		network, demands = filepath.Join(root, other), network
		if _, _, err := Network(demands); !errors.Is(err, errDemandsAsNetwork) && !errors.Is(err, errAnycast) {
			t.Errorf("%s as a network: got %v", name, err)
		}
	}
	in, _, err := Import(network, demands, Options{})
	if bare, ok := errors.AsType[*NoDemandsError](err); ok {
		in, err = &instances.Instance{Network: bare.Network}, nil
	}
	if !errors.Is(err, refusal) {
		t.Errorf("%s: got %v, want %v", name, err, refusal)
	}
	if err != nil {
		return ""
	}
	return fmt.Sprint(len(in.Network.Nodes), len(in.Network.Links), len(in.Demands))
}

// TopoHub derives its lengths from SNDlib's coordinates with code of its own.
func TestGreatCirclesAgreeWithTopoHub(t *testing.T) {
	ours, _, err := Network(testkit.Shared(t, "data", "formats", "sndlib-native", "polska.txt"))
	theirs, _, errTheirs := Network(testkit.Shared(t, "data", "formats", "node-link", "topohub", "polska.json"))
	if err = errors.Join(err, errTheirs); err != nil {
		t.Fatal(err)
	}
	total := func(net instances.Network) (km float64) {
		for _, link := range net.Links {
			km += link.KM
		}
		return km
	}
	if ratio := total(ours) / total(theirs); ratio < 0.999 || ratio > 1.001 {
		t.Errorf("got %v km, want %v", total(ours), total(theirs))
	}
}

func TestModParAgreesWithTheDeadlinePaper(t *testing.T) {
	in := &instances.Instance{Problem: instances.Deadline}
	testkit.Must(new(draft).chooseModulations(in, testkit.Shared(t, "data", "formats", "wroclaw", "release", "mod.par")))(t)
	same := func(a, b instances.Mode) bool {
		return a.Gbps == b.Gbps && a.Modulation == b.Modulation && a.Width == b.Width
	}
	if !slices.EqualFunc(in.Modes, generate.Modes(), same) {
		t.Errorf("got %v", in.Modes)
	}
}
