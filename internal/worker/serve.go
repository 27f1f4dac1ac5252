package worker

import (
	"encoding/gob"
	"errors"
	"fmt"
	"os"

	"github.com/ebitengine/purego"
)

// Serve turns the process into a worker if it was started as one, and then never
// returns. Call it from an init function. The work gets the library, the requests
// and a way to answer; the process ends with it, or with its parent.
func Serve[Request, Answer any](k Kind, work func(library string, requests <-chan Request, send func(Answer))) {
	library := os.Getenv(k.Variable)
	if library == "" {
		return
	}
	out, err := claimStdout()
	if err == nil {
		_, err = out.WriteString(greeting)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	requests, answers := make(chan Request), gob.NewEncoder(out)
	go func() {
		for decoder := gob.NewDecoder(os.Stdin); ; {
			var r Request
			if decoder.Decode(&r) != nil {
				abort() // even in the middle of a solve
			}
			requests <- r
		}
	}()
	work(library, requests, func(a Answer) {
		if answers.Encode(a) != nil {
			abort()
		}
	})
	os.Exit(1)
}

// abort ends the process without running the destructors of a busy library.
func abort() {
	if self, err := os.FindProcess(os.Getpid()); err == nil {
		_ = self.Kill() // Exit is the fallback
	}
	os.Exit(1)
}

// ErrNoFunction reports a library that lacks a function.
var ErrNoFunction = errors.New("the library lacks a function")

// Bind loads a library through purego, so that the build needs no C compiler, and
// sets each Go function to the C function of its name behind a prefix.
func Bind(path, prefix string, functions map[string]any) error {
	library, err := openLibrary(path)
	if err != nil {
		return err
	}
	for name, function := range functions {
		address, err := findSymbol(library, prefix+name)
		if err != nil {
			return fmt.Errorf("%w: %s", ErrNoFunction, prefix+name)
		}
		purego.RegisterFunc(function, address)
	}
	return nil
}
