package testkit

import (
	"context"
	"sync/atomic"
)

// A Countdown is a context that ends after it has been asked a number of times,
// so that a test can stop work at any depth without a clock.
type Countdown struct {
	context.Context
	cancel context.CancelFunc
	left   atomic.Int64
}

// NewCountdown returns a context whose Err is nil the given number of times.
func NewCountdown(parent context.Context, asks int) *Countdown {
	c := &Countdown{}
	c.Context, c.cancel = context.WithCancel(parent)
	c.left.Store(int64(asks))
	return c
}

// Err counts down.
func (c *Countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}
