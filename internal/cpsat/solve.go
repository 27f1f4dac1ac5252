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
	Unknown    Status = 0 // it was stopped first
	invalid    Status = 1
	Infeasible Status = 3
	Solved     Status = 4 // a model without an objective is "optimal" at its first solution
)

// A Result is the outcome of a solve.
type Result struct {
	Status Status
	Values []int64 // by variable, if the status is Solved
}

// Options tune a solve, which uses one thread.
type Options struct {
	Seed uint64
}

func (o Options) proto() message {
	const workers, seed, linearization, catchInterrupt = 206, 31, 90, 135 // of sat_parameters.proto
	// Linear relaxations only slowed the proofs that were tried.
	return message(nil).number(workers, 1).number(seed, int64(o.Seed%math.MaxInt32)).number(catchInterrupt, 0).number(linearization, 0)
}

// stoppingGrace is how long CP-SAT may take to stop by itself, and hand over a late answer.
const stoppingGrace = 150 * time.Millisecond

// Solve solves a model. If the context ends first, the status is Unknown, and there
// is no error.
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
	const status, solution, info = 1, 2, 20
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
