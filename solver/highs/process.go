package highs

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

// A process is a running worker. It is killed when its context ends, and
// exits by itself if this program dies, since its input then closes.
type process struct {
	ctx      context.Context
	version  string
	stdin    io.WriteCloser
	requests *gob.Encoder
	events   *gob.Decoder
	stderr   bytes.Buffer // read only after stop
	stop     func() error // kills and reaps it, and returns how it ended
}

// start starts a worker on a library.
func start(ctx context.Context, path string) (*process, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	p, cmd := &process{ctx: ctx}, exec.CommandContext(ctx, self)
	cmd.Env = append(os.Environ(), workerVariable+"="+path)
	cmd.Stderr, cmd.SysProcAttr = &p.stderr, detached()
	stdin, errIn := cmd.StdinPipe()
	stdout, errOut := cmd.StdoutPipe()
	if err := errors.Join(errIn, errOut); err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	p.stdin = stdin
	p.stop = sync.OnceValue(func() error {
		_ = cmd.Process.Kill() // it may have ended already
		return cmd.Wait()
	})
	if err := p.greet(bufio.NewReader(stdout)); err != nil {
		p.close()
		return nil, err
	}
	return p, nil
}

func (p *process) greet(stdout *bufio.Reader) error {
	// The importing program's own init functions may have printed first.
	for line := ""; !strings.HasSuffix(line, greeting); {
		var err error
		if line, err = stdout.ReadString('\n'); err != nil {
			return p.lost()
		}
	}
	p.requests, p.events = gob.NewEncoder(p.stdin), gob.NewDecoder(stdout)
	hello, err := p.next()
	p.version = hello.Version
	return err
}

func (p *process) close() { _ = p.stop() } // it ends by being killed

func (p *process) next() (event, error) {
	var e event
	if p.events.Decode(&e) != nil {
		return e, p.lost()
	}
	if e.Failure != "" {
		return e, errors.New(e.Failure)
	}
	return e, nil
}

// ask sends a request and passes on its news until the result comes.
func (p *process) ask(r request, news func(Result)) (Result, error) {
	if p.requests.Encode(r) != nil {
		return Result{}, p.lost()
	}
	for {
		e, err := p.next()
		if err != nil || e.Done {
			return e.Result, err
		}
		news(e.Result)
	}
}

// lost explains why the worker no longer answers.
func (p *process) lost() error {
	ending := p.stop()
	if err := p.ctx.Err(); err != nil {
		return err
	}
	cause, _, _ := strings.Cut(strings.TrimSpace(p.stderr.String()), "\n")
	if cause == "" {
		cause = "it may have run out of memory"
	}
	return fmt.Errorf("the HiGHS process ended unexpectedly (%w): %.200s", ending, cause)
}
