package formats

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
)

// triangle has a short way from A to C through B, and a long direct link.
const triangle = "from,to,km\nA,B,500\nB,C,600\nA,C,2000\n"

// file saves content under a name that says nothing of its format.
func file(t *testing.T, content string) string {
	t.Helper()
	if content == "" {
		return ""
	}
	path := filepath.Join(t.TempDir(), "data")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func mustImport(t *testing.T, network, demands string, opts Options) (*instances.Instance, []string) {
	t.Helper()
	in, notes, err := Import(file(t, network), file(t, demands), opts)
	if err != nil {
		t.Fatal(err)
	}
	return in, notes
}

// showLinks gives "A-B:500 B-C:600".
func showLinks(net instances.Network) string {
	var words []string
	for i, link := range net.Links {
		words = append(words, fmt.Sprintf("%s:%v", net.LinkName(i), link.KM))
	}
	return strings.Join(words, " ")
}

// showDemands gives "A>B,C:4@1200": the ends, the slots and the reach.
func showDemands(in *instances.Instance) string {
	var words []string
	for _, d := range in.Demands {
		var targets []string
		for _, target := range d.Targets {
			targets = append(targets, in.Network.Nodes[target])
		}
		words = append(words, fmt.Sprintf("%s>%s:%d@%v", in.Network.Nodes[d.Source], strings.Join(targets, ","), d.Slots, d.ReachKM))
	}
	return strings.Join(words, " ")
}

func wantNotes(t *testing.T, notes []string, wanted ...string) {
	t.Helper()
	all := strings.Join(notes, "\n")
	for _, want := range wanted {
		if strings.Count(all, want) != 1 {
			t.Errorf("want %q once in the notes:\n%s", want, all)
		}
	}
}
