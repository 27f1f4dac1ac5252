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
	"github.com/eonopt/eonopt/model/mathprog"
	"github.com/eonopt/eonopt/model/milp"
)

var modelFormats = []format{{"lp", ".lp"}, {"mps", ".mps"}, {"mod", ".mod"}}

func exportCommand() *cli.Command {
	return &cli.Command{
		Name:      "export",
		Usage:     "write the MILP as an LP, MPS or MathProg file",
		ArgsUsage: "INSTANCE",
		Description: "The model's optimum is the instance's; MPS negates an objective that is maximised.\n" +
			"A .mod file has the algebra and the data in GNU MathProg, to read, to change and to solve with glpsol --math.\n\n" + examples(
			"eonopt export case.json -o case.lp",
			"eonopt export case.json --formulation textbook -o case.mps",
			"eonopt export case.json --without no_overlap -o case.mod",
		),
		Flags:  []cli.Flag{formulationFlag(), withoutFlag(), formatFlag(modelFormats...), outputFlag()},
		Action: runExport,
	}
}

func runExport(c *cli.Context) error {
	if ext := strings.ToLower(filepath.Ext(c.String("output"))); !slices.Contains([]string{"", ".lp", ".mps", ".mod"}, ext) && !c.IsSet("format") {
		return usagef("cannot tell the format of %s: end its name with .lp, .mps or .mod, or give --format", c.String("output"))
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
	switch format {
	case "mps":
		write = m.WriteMPS
	case "mod":
		write = func(w io.Writer) error { return m.WriteMathProg(c.Context, w) }
	}
	return output(c, func(w io.Writer) error {
		return await.Done(c.Context, func() error { return write(w) })
	})
}

// buildModel builds the formulation that one flag names, less the families that another does.
func buildModel(ctx context.Context, c *cli.Context, in *instances.Instance) (*model.Model, error) {
	if mathprog.IsFile(c.String("formulation")) {
		return nil, usagef("--formulation %s: a MathProg file goes with solve and with explain --compare", c.String("formulation"))
	}
	if _, err := model.Find(in.Problem, c.String("formulation")); err != nil {
		return nil, asUsage(err)
	}
	m, err := model.Build(ctx, in, model.Options{Formulation: c.String("formulation")})
	if err != nil {
		return nil, adviseOnSize(err)
	}
	return m, dropFamilies(c, m.Drop)
}

func withoutFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "without", Usage: "leave a `FAMILY` of constraints out of the model"}
}

func dropFamilies(c *cli.Context, drop func(family string) error) error {
	for _, family := range c.StringSlice("without") {
		if err := drop(family); err != nil {
			return asUsage(err)
		}
	}
	return nil
}

// adviseOnSize says what to try if a model is too large.
func adviseOnSize(err error) error {
	if errors.Is(err, milp.ErrTooLarge) {
		return asUsage(fmt.Errorf("%w; try another formulation, candidate routing, or fewer demands or slots", err))
	}
	return err
}
