package main

import (
	"strconv"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/internal/suggest"
	"github.com/eonopt/eonopt/solver"
)

func formulationFlag() cli.Flag {
	return &cli.StringFlag{Name: "formulation", Usage: "the model `F`; see eonopt list formulations", DefaultText: "the problem's strongest"}
}

// runFlags are the flags of the commands that run methods.
func runFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "time-limit", Value: "60s", Usage: "`TIME` for each run, such as 90s or 5m; 0 for no limit"},
		&cli.IntFlag{Name: "threads", Usage: "use `N` threads", DefaultText: "every core"},
		&cli.Uint64Flag{Name: "seed", Value: 1, Usage: "`SEED` for ties and searches"},
		formulationFlag(),
		&cli.StringFlag{Name: "solver", Value: "highs", Usage: "the MILP `SOLVER`"},
	}
}

const maxThreads = 1024

func runOptions(c *cli.Context) (compare.Options, error) {
	opts := compare.Options{Options: solver.Options{Formulation: c.String("formulation"), Threads: c.Int("threads"), Seed: c.Uint64("seed")}}
	limit := c.String("time-limit")
	if _, err := strconv.ParseFloat(limit, 64); err == nil {
		limit += "s"
	}
	var err error
	if opts.TimeLimit, err = time.ParseDuration(limit); err != nil || opts.TimeLimit < 0 {
		return opts, usagef("--time-limit %s: expected a time such as 30s or 5m, or 0 for no limit", c.String("time-limit"))
	}
	if opts.Threads < 0 || opts.Threads > maxThreads {
		return opts, usagef("--threads %d: expected a number from 1 to %d", opts.Threads, maxThreads)
	}
	if name := c.String("solver"); name != "highs" {
		return opts, asUsage(suggest.Unknown("solver", name, []string{"highs"}))
	}
	return opts, nil
}
