package main

import (
	"io"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/compare/report"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver"
	"github.com/eonopt/eonopt/solver/highs"
)

// solveWeakened is solve with --without or --relax.
func solveWeakened(c *cli.Context, in *instances.Instance, format string, opts compare.Options) error {
	if err := requireHiGHS(c, opts, "--without and --relax go with --method milp and HiGHS; choose the model with --formulation"); err != nil {
		return err
	}
	began := time.Now()
	ctx, cancel := withLimit(c.Context, opts.TimeLimit)
	defer cancel()
	m, err := buildModel(ctx, c, in)
	if err != nil {
		return err
	}
	title := modelTitle(c, "Formulation "+m.Formulation, "formulation "+m.Formulation)
	r, err := solver.Relax(ctx, in, m, c.Bool("relax"), opts.Options)
	if err != nil {
		return err
	}
	return output(c, func(w io.Writer) error {
		if format == "json" {
			return in.WriteSolution(w, asSolution(title, r, time.Since(began)))
		}
		return report.WriteRelaxed(w, in, title, r)
	})
}

// requireHiGHS refuses any method but milp and any other solver, and finds HiGHS
// before the clock starts.
func requireHiGHS(c *cli.Context, opts compare.Options, refusal string) error {
	if c.IsSet("method") && c.String("method") != "milp" || opts.External() {
		return usagef("%s", refusal)
	}
	_, err := highs.Find(c.Context)
	return err
}

// modelTitle names a model, given its name at the start of a sentence and within one,
// along with what the flags do to it.
func modelTitle(c *cli.Context, opening, within string) string {
	title := opening
	if c.Bool("relax") {
		title = "The LP relaxation of " + within
	}
	if families := c.StringSlice("without"); len(families) > 0 {
		title += " without " + strings.Join(families, " and ")
	}
	return title
}

// asSolution never has the status optimal or feasible: the instance was not solved.
func asSolution(title string, r solver.Relaxed, took time.Duration) *instances.Solution {
	s := &instances.Solution{
		Method: "milp", Status: instances.Unknown, Objective: r.Value, Bound: r.Bound, BoundSource: title,
		Seconds: took.Seconds(), Note: "this answers a weakened model, not the instance", Allocations: r.Plan,
	}
	if r.Status == highs.Infeasible {
		s.Status = instances.Infeasible
	}
	if r.Doubt != "" {
		s.Note += "; " + r.Doubt
	}
	if r.Verdict != nil && !r.Verdict.Valid() {
		s.Note += "; " + r.Verdict.Err().Error()
	}
	return s
}
