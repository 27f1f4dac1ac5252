package worker

import (
	"cmp"
	"strings"
	"testing"
)

var echo = Kind{Title: "echo", Variable: "EONOPT_TEST_WORKER"}

// The worker answers once, and is then busy for ever.
func init() {
	Serve(echo, func(library string, requests <-chan string, send func(string)) {
		send(library + " " + <-requests)
		select {}
	})
}

func TestABusyWorkerEndsWhenItsParentIsGone(t *testing.T) {
	p, err := echo.Start(t.Context(), "hello")
	if err != nil {
		t.Fatal(err)
	}
	defer p.Close()
	var answer string
	if err := cmp.Or(p.Send("there"), p.Receive(&answer), p.stdin.Close()); err != nil || answer != "hello there" {
		t.Fatalf("got %q, %v", answer, err)
	}
	if err := p.Receive(&answer); err == nil || !strings.Contains(err.Error(), "the echo process ended unexpectedly") {
		t.Errorf("got %v", err)
	}
}
