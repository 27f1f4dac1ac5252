package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"runtime"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/arith"
	"github.com/eonopt/eonopt/solver"
)

// Progress counts the runs of a shard. It may be read while they go on.
type Progress struct {
	Total   atomic.Int64
	Resumed atomic.Int64 // those that were finished before
	Done    atomic.Int64 // including those
}

// Run makes the runs of a shard that are not yet in the folder. It runs as many
// side by side as leave each its own cores. If the context ends, the runs under
// way are dropped, and the error is the context's.
func (f *Folder) Run(ctx context.Context, shard Shard, progress *Progress) error {
	x, err := f.backlog()
	if err != nil {
		return err
	}
	total, missing := x.count(shard)
	progress.Total.Store(int64(total))
	progress.Resumed.Store(int64(total - missing))
	if progress.Done.Store(int64(total - missing)); missing == 0 {
		return nil
	}
	for _, w := range f.sweeps { // a missing solver is no result
		for _, m := range w.methods {
			if err := compare.Prepare(ctx, m, compare.Options{}); err != nil {
				return err
			}
		}
	}
	log := &journal{dir: f.journals()}
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(max(1, runtime.GOMAXPROCS(0)/f.threads))
	for number := range f.order() {
		if running.Err() != nil {
			break
		}
		if p := f.place(number); shard.has(number) && len(x.pending(p)) > 0 {
			group.Go(func() error { return f.runInstance(running, p, x.pending(p), log, progress) })
		}
	}
	return errors.Join(cmp.Or(group.Wait(), ctx.Err()), log.close())
}

// order yields the instances in strides, so that any stretch of the work is a
// fair sample of it, and the time left can be told from the time taken.
func (s *Study) order() iter.Seq[int] {
	return func(yield func(int) bool) {
		step := max(1, int(0.618*float64(s.instances)))
		for arith.GCD(step, s.instances) != 1 {
			step++
		}
		for i := 0; i < s.instances && yield(i*step%s.instances); {
			i++
		}
	}
}

func (f *Folder) runInstance(ctx context.Context, p place, methods []int, log *journal, progress *Progress) error {
	seed := f.seedOf(p)
	in, errLoad := p.load(seed)
	opts := compare.Options{TimeLimit: p.limit, Options: solver.Options{Threads: f.threads, Seed: seed}}
	for _, m := range methods {
		e, began, err := entry{Instance: p.number, Method: m, Status: instances.Unknown}, time.Now(), errLoad
		if err == nil {
			e.Name, e.Goal, e.Routing = in.Name, in.Objective, in.Routing
			err = e.solve(ctx, in, p.methods[m], opts)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			_, e.Invalid = errors.AsType[*compare.InvalidError](err)
			e.Failed, e.Note, e.Seconds = true, err.Error(), time.Since(began).Seconds()
		}
		if err := log.append(e); err != nil {
			return err
		}
		progress.Done.Add(1)
	}
	return nil
}

func (e *entry) solve(ctx context.Context, in *instances.Instance, m compare.Method, opts compare.Options) (err error) {
	defer func() {
		if cause := recover(); cause != nil { // one instance must not end a day's work
			err = fmt.Errorf("it panicked: %v", cause)
		}
	}()
	s, err := compare.Run(ctx, in, m, opts)
	if err == nil {
		e.Status, e.Objective, e.Bound, e.Seconds, e.Note, e.Metrics = s.Status, s.Objective, s.Bound, s.Seconds, s.Note, s.Metrics
	}
	return err
}
