// Package process runs other people's programs so that they cannot outlive
// their time, or leave children behind.
package process

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"os/exec"
	"strings"
	"syscall"
	"time"
)

// grace is how long a program has to write its answer after it is interrupted.
const grace = 600 * time.Millisecond

// Run runs a command in a process group of its own. When the context ends, the
// group is interrupted and soon after killed. Whatever is left of the group when
// the command ends is killed too.
func Run(ctx context.Context, cmd *exec.Cmd) error {
	if cmd.SysProcAttr == nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{}
	}
	setOwnGroup(cmd.SysProcAttr)
	cmd.WaitDelay = 100 * time.Millisecond
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	defer kill(cmd.Process)
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	select {
	case err := <-ended:
		if errors.Is(err, exec.ErrWaitDelay) { // a child kept its output open
			return nil
		}
		return err
	case <-ctx.Done():
	}
	interrupt(cmd.Process)
	timer := time.AfterFunc(grace, func() { kill(cmd.Process) })
	defer timer.Stop()
	return cmp.Or(ctx.Err(), <-ended)
}

// A Tail keeps the end of what is written to it.
type Tail struct{ data []byte }

const tailBytes = 1 << 16

func (t *Tail) Write(p []byte) (int, error) {
	t.data = append(t.data, p...)
	if len(t.data) > 2*tailBytes {
		t.data = bytes.Clone(t.data[len(t.data)-tailBytes:])
	}
	return len(p), nil
}

func (t *Tail) String() string { return string(t.data) }

// LastLine returns the last line that is not blank, cut short if it is long.
func (t *Tail) LastLine() string {
	text := strings.TrimSpace(t.String())
	line := text[strings.LastIndexByte(text, '\n')+1:]
	return strings.ToValidUTF8(line[:min(len(line), 300)], "")
}
