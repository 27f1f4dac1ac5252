//go:build unix

package worker

import (
	"os"
	"syscall"

	"github.com/ebitengine/purego"
	"golang.org/x/sys/unix"
)

func openLibrary(path string) (uintptr, error) {
	return purego.Dlopen(path, purego.RTLD_NOW|purego.RTLD_LOCAL)
}

func findSymbol(library uintptr, name string) (uintptr, error) { return purego.Dlsym(library, name) }

// detached keeps the terminal's Ctrl-C from reaching the worker, which is the
// parent's to stop.
func detached() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// claimStdout returns standard output for the worker's own use, and sends
// whatever else is printed there to standard error.
func claimStdout() (*os.File, error) {
	fd, err := unix.Dup(unix.Stdout)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(fd), "events"), unix.Dup2(unix.Stderr, unix.Stdout)
}
