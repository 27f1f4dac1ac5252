package main

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/compare/report"
	"github.com/eonopt/eonopt/instances"
)

func solveCommand() *cli.Command {
	return &cli.Command{
		Name:      "solve",
		Usage:     "run one method and show its solution",
		ArgsUsage: "INSTANCE",
		Description: "The time limit, or Ctrl-C, ends the run with the best solution and bound so far.\n\n" + examples(
			"eonopt solve case.json",
			"eonopt solve case.json --method lwc -o solution.json",
			"eonopt solve case.json --method milp --formulation paper --time-limit 10m",
		),
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "method", Value: "exact", Usage: "the method `M`; see eonopt list methods"},
			formatFlag(textOrJSON...), outputFlag(),
		}, runFlags()),
		Action: runSolve,
	}
}

func runSolve(c *cli.Context) error {
	format, errFormat := chooseFormat(c, textOrJSON...)
	opts, errOptions := runOptions(c)
	method, errMethod := compare.ParseMethod(c.String("method"))
	if err := errors.Join(errFormat, errOptions, asUsage(errMethod)); err != nil {
		return err
	}
	in, err := loadInstance(c, 1)
	if err != nil {
		return err
	}
	if err := checkMethods([]compare.Method{method}, []*instances.Instance{in}, opts); err != nil {
		return err
	}
	stop := showProgress(c.App.ErrWriter, &opts)
	s, err := compare.Run(c.Context, in, method, opts)
	if stop(); err != nil {
		return fmt.Errorf("%s on %s: %w", method.Name(), in.Name, adviseOnSize(err))
	}
	return output(c, func(w io.Writer) error {
		if format == "json" {
			return in.WriteSolution(w, s)
		}
		return report.WriteSolution(w, in, s)
	})
}
