//go:build unix

package process

import (
	"os"
	"os/exec"
	"syscall"
)

// Shell returns a command that has the system's shell run a line.
func Shell(line string) *exec.Cmd { return exec.Command("/bin/sh", "-c", line) }

func setOwnGroup(attr *syscall.SysProcAttr) { attr.Setpgid = true }

// The group may be gone already, so errors mean nothing here.

func interrupt(p *os.Process) { _ = syscall.Kill(-p.Pid, syscall.SIGINT) }
func kill(p *os.Process)      { _ = syscall.Kill(-p.Pid, syscall.SIGKILL) }
