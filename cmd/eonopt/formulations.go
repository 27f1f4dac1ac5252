package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/render/table"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver"
)

// compareFormulations is explain --compare. The user's files come last in the
// table, but are solved first, so that a fault in one shows at once.
func compareFormulations(c *cli.Context, in *instances.Instance, own []string, format string, opts compare.Options) error {
	t := &table.Table{
		Header:  []string{"formulation", "status", "variables", "constraints", "coefficients", "LP relaxation", string(in.Objective), "bound", "nodes", "time"},
		Numeric: []int{2, 3, 4, 5, 6, 7, 8, 9},
	}
	var rows, ownRows [][]string
	for _, path := range own {
		row, remark, err := measureOwn(c.Context, in, path, opts)
		if err != nil {
			return err
		}
		ownRows = append(ownRows, row)
		if remark != "" {
			defer fmt.Fprintln(c.App.ErrWriter, text.Printable(remark))
		}
	}
	stop := showProgress(c, &opts)
	defer stop()
	for _, f := range model.Formulations(in.Problem) {
		row, err := measureFormulation(c.Context, in, f.Name, opts)
		if err != nil {
			return err
		}
		rows = append(rows, row)
	}
	stop()
	for _, row := range append(rows, ownRows...) {
		t.Add(append(row, slices.Repeat([]string{text.Missing}, len(t.Header)-len(row))...)...)
	}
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
	return formulationRow(name, string(s.Status), m.Size(), relaxed.Value, s), nil
}

// measureOwn also returns a remark if the file's answer is not what its row seems to say.
func measureOwn(ctx context.Context, in *instances.Instance, path string, opts compare.Options) (row []string, remark string, err error) {
	limited, cancel := withLimit(ctx, opts.TimeLimit)
	defer cancel()
	p, err := translate(limited, path)
	if err != nil {
		return nil, "", err
	}
	relaxed, err := solver.SolveOwn(limited, in, p, true, opts.Options)
	if err != nil {
		return nil, "", err
	}
	began := time.Now()
	limited, cancel = withLimit(ctx, opts.TimeLimit)
	defer cancel()
	own, err := solver.SolveOwn(limited, in, p, false, opts.Options)
	if err != nil {
		return nil, "", blameFile(err)
	}
	s := own.Solution(path)
	s.Seconds = time.Since(began).Seconds()
	status := string(s.Status)
	switch {
	case own.Verdict != nil && !own.Verdict.Valid():
		status, remark = "invalid", fmt.Sprintf("%s gave an %v", path, own.Verdict.Err())
	case s.Objective == nil || text.Value(s.Objective) != text.Value(own.Value):
		remark = s.Note
	}
	return formulationRow(path, status, p.Size(), relaxed.Value, s), remark, nil
}

func formulationRow(name, status string, size milp.Size, relaxation *float64, s *instances.Solution) []string {
	nodes := text.Missing
	if count, counted := s.Metrics["nodes"]; counted {
		nodes = text.Number(count)
	}
	return []string{
		name, status, strconv.Itoa(size.Variables), strconv.Itoa(size.Constraints), strconv.Itoa(size.Coefficients),
		text.Value(relaxation), text.Value(s.Objective), text.Value(s.Bound), nodes, text.Duration(s.Seconds),
	}
}
