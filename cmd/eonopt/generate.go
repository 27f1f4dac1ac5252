package main

import (
	"cmp"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/generate"
	"github.com/eonopt/eonopt/internal/await"
	"github.com/eonopt/eonopt/internal/domain/inputs"
)

func generateCommand() *cli.Command {
	command := &cli.Command{
		Name:      "generate",
		Usage:     "draw an instance from a problem's traffic model",
		ArgsUsage: "PROBLEM",
		Description: "Each problem has flags of its own: see eonopt generate PROBLEM --help.\n\n" + examples(
			"eonopt generate rsa --network euro28 --demands 200 --protected 20 -o case.json",
			"eonopt generate rsa --network polska.xml --total-gbps 8000 --modulations table.csv",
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
	papers := "the paper's"
	if problem == instances.RSA {
		papers = "the problem's" // it has no paper
	}
	flags := []cli.Flag{
		&cli.StringFlag{Name: "network", Usage: "a built-in `NAME` (eonopt list networks) or a file in any format that import reads", DefaultText: papers},
		&cli.Uint64Flag{Name: "seed", Value: 1, Usage: "the same `SEED` gives the same instance"},
		&cli.StringFlag{Name: "name", Usage: "the instance's `NAME`"},
		outputFlag(),
	}
	for _, p := range new(generate.Settings).Parameters() {
		flags = append(flags, &cli.StringFlag{Name: p.Name, Usage: p.Summary, DefaultText: papers})
	}
	if problem == instances.RSA {
		flags = append(flags, &cli.StringFlag{
			Name: "modulations", Usage: "take the modes from the table in `FILE`, as import does", DefaultText: "BPSK to 16QAM", Category: "traffic",
		})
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
	files := inputs.Files{Network: c.String("network"), Modulations: c.String("modulations")}
	if err := cmp.Or(wantArgs(c, 0, 0), checkOutput(c, files.Network, files.Modulations)); err != nil {
		return err
	}
	if c.IsSet("network") && files.Network == "" {
		return usagef("--network is empty; give a built-in name or a file")
	}
	settings := generate.Settings{Seed: c.Uint64("seed"), Name: c.String("name")}
	for _, p := range append(settings.Parameters(), traffic.Parameters()...) {
		if !c.IsSet(p.Name) {
			continue
		}
		if err := settings.Set(traffic, p.Name, c.String(p.Name)); err != nil {
			return usagef("--%w", err)
		}
	}
	notes, err := files.Load(traffic, &settings)
	if err != nil {
		return asUsage(err)
	}
	printNotes(c, notes)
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
