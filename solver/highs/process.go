package highs

import (
	"context"
	"errors"

	"github.com/eonopt/eonopt/internal/worker"
)

// A process is a running worker.
type process struct {
	*worker.Process
	version string
}

// start starts a worker on a library.
func start(ctx context.Context, path string) (*process, error) {
	running, err := workerKind.Start(ctx, path)
	if err != nil {
		return nil, err
	}
	p := &process{Process: running}
	hello, err := p.next()
	if err != nil {
		p.Close()
		return nil, err
	}
	p.version = hello.Version
	return p, nil
}

func (p *process) next() (event, error) {
	var e event
	if err := p.Receive(&e); err != nil {
		return e, err
	}
	switch e.Failure {
	case "":
		return e, nil
	case ErrUnbounded.Error():
		return e, ErrUnbounded
	}
	return e, errors.New(e.Failure)
}

// ask sends a request and passes on its news until the result comes.
func (p *process) ask(r request, news func(Result)) (Result, error) {
	if err := p.Send(r); err != nil {
		return Result{}, err
	}
	for {
		e, err := p.next()
		if err != nil || e.Done {
			return e.Result, err
		}
		news(e.Result)
	}
}
