package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/milp"
)

// meanings are those of the letters in a model's names, which hold positions and never users' text.
var meanings = []string{
	"d demand", "q another demand", "j flow or channel of a demand", "k that of the other demand", "b occupied block", "r route", "m mode",
	"v node", "n target", "l link", "a arc", "f fibre",
	"s slot, from 0", "h backup's first slot", "w width", "x backup's width", "t time", "u end time",
}

// subscripts explains the letters that a model uses.
func subscripts(m *milp.Model) string {
	letters := m.Letters()
	used := slices.DeleteFunc(slices.Clone(meanings), func(meaning string) bool { return !strings.Contains(letters, meaning[:1]) })
	return "Subscripts: " + strings.Join(used, "; ") + ". Positions are counted from 1."
}

// positions says which of the user's names each position stands for, with or
// without the letter that it has in an LP file.
func positions(in *instances.Instance, lettered bool) (lines []string) {
	net := &in.Network
	list := func(title, letter string, n int, name func(int) string) {
		if !lettered {
			letter = ""
		}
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
