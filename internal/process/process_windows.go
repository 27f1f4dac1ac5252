package process

import (
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

// Shell returns a command that has the system's shell run a line.
func Shell(line string) *exec.Cmd {
	// Go would escape the line's quotes with backslashes, which cmd.exe does not
	// know. With /S it strips the outer pair of quotes and takes the rest as typed.
	cmd := exec.Command("cmd")
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /D /S /C "` + line + `"`}
	return cmd
}

func setOwnGroup(attr *syscall.SysProcAttr) { attr.CreationFlags |= syscall.CREATE_NEW_PROCESS_GROUP }

// interrupt cannot be gentle on Windows, and ends the program with its children.
func interrupt(p *os.Process) {
	_ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(p.Pid)).Run()
}

func kill(p *os.Process) { _ = p.Kill() }
