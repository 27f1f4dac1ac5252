// Package cpsat solves constraint programs with CP-SAT, the clause-learning
// solver of Google's OR-Tools. It computes in whole numbers. Like HiGHS, it is a
// shared library that runs in a worker process.
package cpsat

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/eonopt/eonopt/internal/grace"
)

// Status says how a solve ended. The values are those of CpSolverStatus.
type Status int

// The statuses.
const (
	Unknown Status = iota
	invalid
	Feasible
	Infeasible
	Optimal
)

// A Result is the outcome of a solve.
type Result struct {
	Status Status
	Values []int64 // of the best solution, if the status is Feasible or Optimal
	Bound  int64   // on the objective, under those same statuses
}

// Options tune a solve, which uses one thread.
type Options struct {
	Seed uint64
	// Linear makes it solve linear relaxations, which see counts but slow the search.
	Linear bool
}

func (o Options) proto() message {
	const workers, seed, linearization, catchInterrupt, absoluteGap = 206, 31, 90, 135, 159 // of sat_parameters.proto
	m := message(nil).number(workers, 1).number(seed, int64(o.Seed%math.MaxInt32)).number(catchInterrupt, 0)
	if !o.Linear {
		m = m.number(linearization, 0)
	}
	return protowire.AppendFixed64(protowire.AppendTag(m, absoluteGap, protowire.Fixed64Type), 0)
}

// stoppingGrace is how long CP-SAT may take to hand over its best solution.
const stoppingGrace = 150 * time.Millisecond

// Solve solves a model. If the context ends first, it returns the best solution
// and bound so far, and no error.
func Solve(ctx context.Context, m *Model, opts Options) (Result, error) {
	library, err := Find(ctx)
	if err != nil {
		return Result{}, err
	}
	return solveWith(ctx, library, m, opts)
}

func solveWith(ctx context.Context, library string, m *Model, opts Options) (Result, error) {
	alive, release := grace.Extend(ctx, stoppingGrace)
	defer release()
	var a answer
	p, err := workerKind.Start(alive, library)
	if err == nil {
		defer p.Close()
		err = p.Send(request{Model: m.proto, Parameters: opts.proto()})
	}
	if err == nil {
		defer context.AfterFunc(ctx, func() { _ = p.Send(request{Stop: true}) })() // it is killed if that fails
		err = p.Receive(&a)
	}
	switch {
	case err != nil && ctx.Err() != nil:
		return Result{}, nil
	case err != nil:
		return Result{}, err
	case a.Failure != "":
		return Result{}, errors.New(a.Failure)
	}
	return parse(a.Response)
}

// parse reads a CpSolverResponse.
func parse(response []byte) (r Result, err error) {
	const status, solution, info, bound = 1, 2, 20, 29
	var remark []byte
	for len(response) > 0 {
		field, _, length := protowire.ConsumeField(response)
		if length < 0 {
			return Result{}, fmt.Errorf("the answer of CP-SAT: %w", protowire.ParseError(length))
		}
		_, _, tag := protowire.ConsumeTag(response)
		number, _ := protowire.ConsumeVarint(response[tag:])
		body, _ := protowire.ConsumeBytes(response[tag:])
		switch field {
		case status:
			r.Status = Status(number)
		case bound:
			r.Bound = int64(number)
		case info:
			remark = body
		case solution:
			for value, n := protowire.ConsumeVarint(body); n > 0; value, n = protowire.ConsumeVarint(body) {
				r.Values, body = append(r.Values, int64(value)), body[n:]
			}
		}
		response = response[length:]
	}
	if r.Status == invalid {
		return Result{}, fmt.Errorf("CP-SAT refused the model: %.200s", remark)
	}
	return r, nil
}
