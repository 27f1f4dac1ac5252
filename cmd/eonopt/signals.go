package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// windDown is how long further signals are ignored after the first. The program
// timeout sends its signal twice, and so may a terminal that closes. By the end
// of this time the child processes are gone.
const windDown = time.Second

// untilSignal returns a context that Ctrl-C, SIGTERM or the loss of the terminal
// ends, so that results are written and child processes and their files removed.
// A later signal ends the program at once.
func untilSignal() context.Context {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, func() { time.AfterFunc(windDown, stop) })
	return ctx
}
