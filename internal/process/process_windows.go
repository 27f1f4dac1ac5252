package process

import (
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

// Shell returns a command that has the system's shell run a line.
func Shell(line string) *exec.Cmd { return exec.Command("cmd", "/C", line) }

func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// interrupt cannot be gentle on Windows, and ends the program with its children.
func interrupt(p *os.Process) {
	_ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(p.Pid)).Run()
}

func kill(p *os.Process) { _ = p.Kill() }
