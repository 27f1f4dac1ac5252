package worker

import (
	"os"
	"syscall"
)

func openLibrary(path string) (uintptr, error) {
	library, err := syscall.LoadLibrary(path)
	return uintptr(library), err
}

func findSymbol(library uintptr, name string) (uintptr, error) {
	return syscall.GetProcAddress(syscall.Handle(library), name)
}

// detached keeps the terminal's Ctrl-C from reaching the worker, which is the
// parent's to stop.
func detached() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

func claimStdout() (*os.File, error) { return os.Stdout, nil }
