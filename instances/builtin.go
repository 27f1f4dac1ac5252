package instances

import (
	"embed"
	"strings"

	"github.com/eonopt/eonopt/internal/suggest"
)

//go:embed networks/*.json
var networkFiles embed.FS

// A Builtin describes a network that ships with eonopt.
type Builtin struct {
	Name   string
	Credit string // who compiled its nodes and link lengths
}

// Builtins lists the built-in networks. docs/networks.md gives their sources.
func Builtins() []Builtin {
	const (
		rsaInstances = "M. Bianchetti and J. Marenco (RSAinstances)"
		wroclaw      = "Wroclaw University of Science and Technology"
		xlron        = "M. Doherty (XLRON)"
	)
	return []Builtin{
		{"nsfnet", rsaInstances},
		{"nsfnet22", "C. Natalino (optical-rl-gym), after Chen et al."},
		{"uk", "M. Zitkovich (Flex Net Sim)"},
		{"usnet", xlron},
		{"euro16", wroclaw},
		{"euro28", rsaInstances},
		{"ubn24", rsaInstances},
		{"cost239", rsaInstances},
		{"dt14", rsaInstances},
		{"german17", "P. Jurkiewicz (TopoHub), from SNDlib"},
		{"jpn12", xlron},
		{"us26", wroclaw},
		{"jpn48", xlron},
		{"ring4", "eonopt: a ring of four nodes with one chord"},
	}
}

// BuiltinNetwork returns a built-in network, with its spectrum and slots unset.
func BuiltinNetwork(name string) (Network, error) {
	var known []string
	for _, b := range Builtins() {
		if strings.EqualFold(b.Name, name) {
			data, err := networkFiles.ReadFile("networks/" + b.Name + ".json")
			if err != nil {
				return Network{}, err
			}
			return decodeNetwork(data)
		}
		known = append(known, b.Name)
	}
	return Network{}, suggest.Unknown("network", name, known)
}
