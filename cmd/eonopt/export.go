package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/await"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/model/milp"
)

var modelFormats = []format{{"lp", ".lp"}, {"mps", ".mps"}}

func exportCommand() *cli.Command {
	return &cli.Command{
		Name:      "export",
		Usage:     "write the MILP as an LP or MPS file for another solver",
		ArgsUsage: "INSTANCE",
		Description: "The model's optimum is the instance's; MPS negates an objective that is maximised.\n\n" + examples(
			"eonopt export case.json -o case.lp",
			"eonopt export case.json --formulation paper -o case.mps",
		),
		Flags:  []cli.Flag{formulationFlag(), formatFlag(modelFormats...), outputFlag()},
		Action: runExport,
	}
}

func runExport(c *cli.Context) error {
	if ext := strings.ToLower(filepath.Ext(c.String("output"))); !slices.Contains([]string{"", ".lp", ".mps"}, ext) && !c.IsSet("format") {
		return usagef("cannot tell the format of %s: end its name with .lp or .mps, or give --format", c.String("output"))
	}
	format, err := chooseFormat(c, modelFormats...)
	if err != nil {
		return err
	}
	in, err := loadInstance(c, 1)
	if err != nil {
		return err
	}
	m, err := buildModel(c.Context, c, in)
	if err != nil {
		return err
	}
	write := m.WriteLP
	if format == "mps" {
		write = m.WriteMPS
	}
	return output(c, func(w io.Writer) error {
		return await.Done(c.Context, func() error { return write(w) })
	})
}

// buildModel builds the formulation that the flag names.
func buildModel(ctx context.Context, c *cli.Context, in *instances.Instance) (*model.Model, error) {
	if _, err := model.Find(in.Problem, c.String("formulation")); err != nil {
		return nil, asUsage(err)
	}
	m, err := model.Build(ctx, in, model.Options{Formulation: c.String("formulation")})
	return m, adviseOnSize(err)
}

// adviseOnSize says what to try if a model is too large.
func adviseOnSize(err error) error {
	if errors.Is(err, milp.ErrTooLarge) {
		return asUsage(fmt.Errorf("%w; try another formulation, candidate routing, or fewer demands or slots", err))
	}
	return err
}
