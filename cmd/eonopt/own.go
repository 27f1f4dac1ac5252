package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/compare/report"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/model/mathprog"
	"github.com/eonopt/eonopt/solver"
)

// ownModels returns the MathProg files that a command was given: after the
// instance, or as its formulation.
func ownModels(c *cli.Context) (paths []string, err error) {
	if mathprog.IsFile(c.Args().First()) {
		return nil, usagef("give the instance too, so that the plan can be judged: eonopt %s INSTANCE %s", c.Command.Name, text.ShellWord(c.Args().First()))
	}
	for _, path := range append(c.Args().Tail(), c.String("formulation")) {
		if mathprog.IsFile(path) {
			paths = append(paths, path)
		}
	}
	return paths, nil
}

// loadBeside loads the instance of a command whose other arguments are MathProg files.
func loadBeside(c *cli.Context) (*instances.Instance, error) {
	arguments := 1
	for _, path := range c.Args().Tail() {
		if mathprog.IsFile(path) {
			arguments++
		}
	}
	return loadInstance(c, arguments)
}

// solveOwn is solve with a MathProg file.
func solveOwn(c *cli.Context, in *instances.Instance, path, format string, opts compare.Options) error {
	if err := requireHiGHS(c, opts, "a MathProg file goes with --method milp and HiGHS"); err != nil {
		return err
	}
	began := time.Now()
	ctx, cancel := withLimit(c.Context, opts.TimeLimit)
	defer cancel()
	p, err := translate(ctx, path)
	if err != nil {
		return err
	}
	if err := dropFamilies(c, p.Drop); err != nil {
		return err
	}
	own, err := solver.SolveOwn(ctx, in, p, c.Bool("relax"), opts.Options)
	if err != nil {
		return blameFile(err)
	}
	title := modelTitle(c, path, path)
	err = output(c, func(w io.Writer) error {
		if format == "json" {
			s := own.Solution(title)
			s.Method, s.Seconds = "milp:formulation="+path, time.Since(began).Seconds()
			return in.WriteSolution(w, s)
		}
		return report.WriteOwn(w, in, title, own)
	})
	if err == nil && own.Verdict != nil && !own.Verdict.Valid() && !c.IsSet("without") {
		return fmt.Errorf("the plan of %s is not valid", path)
	}
	return err
}

func translate(ctx context.Context, path string) (*mathprog.Program, error) {
	p, err := mathprog.Translate(ctx, path)
	if errors.Is(err, context.DeadlineExceeded) {
		return nil, fmt.Errorf("glpsol did not translate %s within the time limit", path)
	}
	return p, blameFile(err)
}

// blameFile counts a fault in the user's file as bad input.
func blameFile(err error) error {
	if errors.As(err, new(mathprog.FileError)) {
		return asUsage(err)
	}
	return err
}
