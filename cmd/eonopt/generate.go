package main

import (
	"cmp"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/formats"
	"github.com/eonopt/eonopt/instances/generate"
	"github.com/eonopt/eonopt/internal/await"
)

func generateCommand() *cli.Command {
	command := &cli.Command{
		Name:      "generate",
		Usage:     "draw an instance from a paper's traffic model",
		ArgsUsage: "PROBLEM",
		Description: "Each problem has flags of its own: see eonopt generate PROBLEM --help.\n\n" + examples(
			"eonopt generate protected --scenario 2 --percent 30 --distribution high -o case.json",
			"eonopt generate multicast --network usnet --demands 50 --targets 3-6 --seed 7",
			"eonopt generate malleable --traffic dynamic --load 240 --demands 100000 -o long.json",
		),
		Action: needsCommand("problem"),
	}
	for _, problem := range instances.Problems() {
		command.Subcommands = append(command.Subcommands, generateProblemCommand(problem))
	}
	return command
}

func generateProblemCommand(problem instances.Problem) *cli.Command {
	const papers = "the paper's"
	flags := []cli.Flag{
		&cli.StringFlag{Name: "network", Usage: "a built-in `NAME` (eonopt list networks) or a file in any format that import reads", DefaultText: papers},
		&cli.Uint64Flag{Name: "seed", Value: 1, Usage: "the same `SEED` gives the same instance"},
		&cli.StringFlag{Name: "name", Usage: "the instance's `NAME`"},
		outputFlag(),
	}
	for _, p := range new(generate.Settings).Parameters() {
		flags = append(flags, &cli.StringFlag{Name: p.Name, Usage: p.Summary, DefaultText: papers})
	}
	traffic, err := generate.For(problem)
	if err == nil {
		for _, p := range traffic.Parameters() {
			flags = append(flags, &cli.StringFlag{Name: p.Name, Usage: p.Summary, DefaultText: p.Value, Category: "traffic"})
		}
	}
	return &cli.Command{
		Name:        string(problem),
		Usage:       "an instance of the " + string(problem) + " problem",
		Description: examples("eonopt generate " + string(problem) + " --network nsfnet --demands 20 --seed 7 -o case.json"),
		Flags:       flags,
		Action: func(c *cli.Context) error {
			if err != nil {
				return err
			}
			return runGenerate(c, traffic)
		},
	}
}

func runGenerate(c *cli.Context, traffic generate.Traffic) error {
	settings, err := generateSettings(c)
	if err != nil {
		return err
	}
	for _, p := range append(settings.Parameters(), traffic.Parameters()...) {
		if !c.IsSet(p.Name) {
			continue
		}
		if err := settings.Set(traffic, p.Name, c.String(p.Name)); err != nil {
			return usagef("--%w", err)
		}
	}
	var remark string
	in, err := await.Value(c.Context, func() (in *instances.Instance, err error) {
		in, remark, err = generate.Generate(traffic, settings)
		return in, asUsage(err)
	})
	if err != nil {
		return err
	}
	if remark != "" {
		fmt.Fprintln(c.App.ErrWriter, "eonopt:", remark)
	}
	return output(c, in.Write)
}

func generateSettings(c *cli.Context) (generate.Settings, error) {
	s := generate.Settings{Seed: c.Uint64("seed"), Name: c.String("name")}
	if err := cmp.Or(wantArgs(c, 0, 0), checkOutput(c, c.String("network"))); err != nil || !c.IsSet("network") {
		return s, err
	}
	net, notes, err := formats.Network(c.String("network"))
	printNotes(c, notes)
	s.Network = &net
	return s, asUsage(err)
}
