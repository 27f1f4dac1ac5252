// Package trace lets a heuristic tell its decisions to whoever asked.
package trace

import (
	"context"
	"fmt"
)

// A Tracer takes one line at a time. It is nil if nobody listens; a heuristic
// tests for that before it spends time on a line.
type Tracer func(line string)

type key struct{}

// With returns a context that carries a tracer.
func With(ctx context.Context, t Tracer) context.Context { return context.WithValue(ctx, key{}, t) }

// From returns the context's tracer, or nil.
func From(ctx context.Context) Tracer {
	t, _ := ctx.Value(key{}).(Tracer)
	return t
}

// Printf formats a line.
func (t Tracer) Printf(format string, args ...any) { t(fmt.Sprintf(format, args...)) }
