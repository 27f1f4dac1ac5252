package model

import (
	"fmt"
	"strings"

	"github.com/eonopt/eonopt/instances"
)

// subscripts explains a model's names, which hold positions and never users' text.
const subscripts = "Subscripts: d, q demand; j, k its flow or path; b occupied block; r route; m mode; v node; n target; " +
	"l link; a arc; f fibre (all counted from 1); s first slot; h backup's first slot; w width; x backup's width; t time; u end time."

// positions says which of the user's names each position stands for.
func positions(in *instances.Instance) (lines []string) {
	net := &in.Network
	list := func(title, letter string, n int, name func(int) string) {
		items := make([]string, n)
		for i := range items {
			items[i] = fmt.Sprintf("%s%d=%q", letter, i+1, name(i))
		}
		lines = append(lines, title+": "+strings.Join(items, " "))
	}
	list("Demands", "d", len(in.Demands), func(d int) string { return in.Demands[d].ID })
	list("Nodes", "v", len(net.Nodes), func(v int) string { return net.Nodes[v] })
	list("Arcs", "a", net.NumArcs(), func(a int) string { return net.ArcName(instances.Arc(a)) })
	list("Fibres", "f", net.NumFibres(), net.FibreName)
	return lines
}
