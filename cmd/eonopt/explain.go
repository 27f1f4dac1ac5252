package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/render/table"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/model/explain"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver"
)

var explainFormats = []format{{"text", ".txt"}, {"markdown", ".md"}, {"latex", ".tex"}}

func explainCommand() *cli.Command {
	return &cli.Command{
		Name:      "explain",
		Usage:     "show a formulation as a textbook would",
		ArgsUsage: "INSTANCE",
		Description: examples(
			"eonopt explain case.json --formulation paper",
			"eonopt explain case.json -o model.tex",
			"eonopt explain case.json --compare --time-limit 20s",
		),
		Flags: slices.Concat([]cli.Flag{
			&cli.BoolFlag{Name: "compare", Usage: "solve every formulation, and show size, LP relaxation, nodes and time"},
			formatFlag(explainFormats...), outputFlag(),
		}, runFlags()),
		Action: runExplain,
	}
}

func runExplain(c *cli.Context) error {
	format, errFormat := chooseFormat(c, explainFormats...)
	opts, errOptions := runOptions(c)
	if err := errors.Join(errFormat, errOptions); err != nil {
		return err
	}
	in, err := loadInstance(c, 1)
	if err != nil {
		return err
	}
	if !c.Bool("compare") {
		m, err := buildModel(c.Context, c, in)
		if err != nil {
			return err
		}
		return output(c, func(w io.Writer) error { return explain.Write(w, format, in, m) })
	}
	t := &table.Table{
		Header:  []string{"formulation", "status", "variables", "constraints", "coefficients", "LP relaxation", string(in.Objective), "bound", "nodes", "time"},
		Numeric: []int{2, 3, 4, 5, 6, 7, 8, 9},
	}
	stop := showProgress(c, &opts)
	defer stop()
	for _, f := range model.Formulations(in.Problem) {
		row, err := measureFormulation(c.Context, in, f.Name, opts)
		if err != nil {
			return err
		}
		t.Add(append(row, slices.Repeat([]string{text.Missing}, len(t.Header)-len(row))...)...)
	}
	stop()
	return output(c, func(w io.Writer) error {
		_, err := io.WriteString(w, map[string]func() string{"text": t.Text, "markdown": t.Markdown, "latex": t.LaTeX}[format]())
		return err
	})
}

func measureFormulation(ctx context.Context, in *instances.Instance, name string, opts compare.Options) ([]string, error) {
	limited, cancel := withLimit(ctx, opts.TimeLimit)
	defer cancel()
	m, err := model.Build(limited, in, model.Options{Formulation: name})
	switch {
	case errors.Is(err, milp.ErrTooLarge):
		return []string{name, "too large"}, nil
	case err != nil && limited.Err() != nil:
		return []string{name, "not built in time"}, nil
	case err != nil:
		return nil, err
	}
	relaxed, errLP := solver.Relax(limited, in, m, true, opts.Options)
	method, errMethod := compare.ParseMethod("milp:formulation=" + name)
	if err := errors.Join(errLP, errMethod); err != nil {
		return nil, err
	}
	s, err := compare.Run(ctx, in, method, opts)
	if err != nil {
		return nil, fmt.Errorf("formulation %s: %w", name, err)
	}
	size, nodes := m.Size(), text.Missing
	if count, counted := s.Metrics["nodes"]; counted {
		nodes = text.Number(count)
	}
	return []string{
		name, string(s.Status), strconv.Itoa(size.Variables), strconv.Itoa(size.Constraints), strconv.Itoa(size.Coefficients),
		text.Value(relaxed.Value), text.Value(s.Objective), text.Value(s.Bound), nodes, text.Duration(s.Seconds),
	}, nil
}
