// Package worker runs a solver's shared library in a process of its own, which
// can be killed at any moment and whose crash does not take the caller along.
//
// The worker is the calling program itself, started again with an environment
// variable that names the library. An init function then takes it over before
// main. The two talk in gob over the worker's standard input and output.
package worker

import (
	"bufio"
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
)

// A Kind is one solver's worker.
type Kind struct {
	Title    string // of the solver, for errors
	Variable string // names the library in the worker's environment
}

// greeting is the worker's first word.
const greeting = "eonopt worker\n"

// A Process is a running worker. It is killed when its context ends, and
// exits by itself if this program dies, since its input then closes.
type Process struct {
	ctx      context.Context
	title    string
	stdin    io.WriteCloser
	requests *gob.Encoder
	answers  *gob.Decoder
	stderr   bytes.Buffer // read only after stop
	stop     func() error // kills and reaps it, and returns how it ended
}

// Start starts a worker on a library.
func (k Kind) Start(ctx context.Context, library string) (*Process, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	p, cmd := &Process{ctx: ctx, title: k.Title}, exec.CommandContext(ctx, self)
	cmd.Env = append(os.Environ(), k.Variable+"="+library)
	cmd.Stderr, cmd.SysProcAttr = &p.stderr, detached()
	stdin, errIn := cmd.StdinPipe()
	stdout, errOut := cmd.StdoutPipe()
	if err := errors.Join(errIn, errOut); err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	p.stop = sync.OnceValue(func() error {
		_ = cmd.Process.Kill() // it may have ended already
		return cmd.Wait()
	})
	p.stdin = stdin
	return p, p.greet(bufio.NewReader(stdout))
}

func (p *Process) greet(stdout *bufio.Reader) error {
	// The importing program's own init functions may have printed first.
	for line := ""; !strings.HasSuffix(line, greeting); {
		var err error
		if line, err = stdout.ReadString('\n'); err != nil {
			return p.lost()
		}
	}
	p.requests, p.answers = gob.NewEncoder(p.stdin), gob.NewDecoder(stdout)
	return nil
}

// Close ends the worker.
func (p *Process) Close() { _ = p.stop() } // it ends by being killed

// Send sends a request.
func (p *Process) Send(request any) error {
	if p.requests.Encode(request) != nil {
		return p.lost()
	}
	return nil
}

// Receive waits for the next answer.
func (p *Process) Receive(answer any) error {
	if p.answers.Decode(answer) != nil {
		return p.lost()
	}
	return nil
}

// lost explains why the worker no longer answers.
func (p *Process) lost() error {
	ending := p.stop()
	if err := p.ctx.Err(); err != nil {
		return err
	}
	cause, _, _ := strings.Cut(strings.TrimSpace(p.stderr.String()), "\n")
	if cause == "" {
		cause = "it may have run out of memory"
	}
	return fmt.Errorf("the %s process ended unexpectedly (%w): %.200s", p.title, ending, cause)
}
