package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/render/table"
	"github.com/eonopt/eonopt/internal/suggest"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/model"
)

func listCommand() *cli.Command {
	return &cli.Command{
		Name:        "list",
		Usage:       "show the methods, formulations and networks",
		ArgsUsage:   "[methods|formulations|networks]",
		Description: examples("eonopt list", "eonopt list methods"),
		Action:      runList,
	}
}

func runList(c *cli.Context) error {
	topics := []string{"methods", "formulations", "networks"}
	tables := map[string]func() (*table.Table, error){"methods": methodTable, "formulations": formulationTable, "networks": networkTable}
	if err := wantArgs(c, 0, 1); err != nil {
		return err
	}
	if topic := c.Args().First(); c.Args().Present() {
		if !slices.Contains(topics, topic) {
			return asUsage(suggest.Unknown("list", topic, topics))
		}
		topics = []string{topic}
	}
	for i, topic := range topics {
		t, err := tables[topic]()
		if err != nil {
			return err
		}
		if i > 0 {
			fmt.Fprintln(c.App.Writer)
		}
		fmt.Fprint(c.App.Writer, t.Text())
	}
	return nil
}

func methodTable() (*table.Table, error) {
	t := &table.Table{Header: []string{"method", "problem", "description"}}
	for _, m := range compare.Catalogue() {
		t.Add(m.Name, cmp.Or(string(m.Problem), "all"), m.Summary)
		for _, p := range m.Params {
			t.Add("  :"+p.Name+"="+p.Default, "", "  "+p.Summary)
		}
	}
	return t, nil
}

func formulationTable() (*table.Table, error) {
	t := &table.Table{Header: []string{"formulation", "problem", "description"}}
	for _, problem := range instances.Problems() {
		for i, f := range model.Formulations(problem) {
			if i == 0 {
				f.Name += " (default)"
			}
			t.Add(f.Name, string(problem), f.Summary)
		}
	}
	return t, nil
}

func networkTable() (*table.Table, error) {
	t := &table.Table{Header: []string{"network", "nodes", "links", "km", "data from"}, Numeric: []int{1, 2, 3}}
	for _, b := range instances.Builtins() {
		net, err := instances.BuiltinNetwork(b.Name)
		if err != nil {
			return nil, err
		}
		byKM := func(a, b instances.Link) int { return cmp.Compare(a.KM, b.KM) }
		km := text.Number(slices.MinFunc(net.Links, byKM).KM) + "-" + text.Number(slices.MaxFunc(net.Links, byKM).KM)
		t.Add(b.Name, strconv.Itoa(len(net.Nodes)), strconv.Itoa(len(net.Links)), km, b.Credit)
	}
	return t, nil
}
