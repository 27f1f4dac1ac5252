package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// untilSignal returns a context that Ctrl-C, SIGTERM or the loss of the terminal
// ends, so that results are written and child processes and their files removed.
func untilSignal() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	requests, hangUps := make(chan os.Signal, 1), make(chan os.Signal, 1)
	signal.Notify(requests, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(hangUps, syscall.SIGHUP)
	}
	go func() {
		select {
		case <-requests:
		case <-hangUps:
		}
		// A second Ctrl-C ends the program at once. SIGHUP stays caught, because
		// a terminal that closes often sends it twice.
		signal.Stop(requests)
		cancel()
	}()
	return ctx
}
