// Package grace lets short work, such as judging a last plan, outlast a context.
package grace

import (
	"context"
	"time"
)

// Judging is how long after the end of a run a plan can still be judged. It
// leaves time for another program to write its plan when it is stopped.
const Judging = 900 * time.Millisecond

// Extend returns a context with the same values that ends a period after the
// given one does.
func Extend(ctx context.Context, period time.Duration) (context.Context, context.CancelFunc) {
	extended, cancel := context.WithCancel(context.WithoutCancel(ctx))
	forget := context.AfterFunc(ctx, func() { time.AfterFunc(period, cancel) })
	return extended, func() {
		forget()
		cancel()
	}
}
