package cpsat

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/eonopt/eonopt/internal/wheel"
)

const (
	// retryAfter is how long a failed installation keeps Prepare from another.
	retryAfter = 24 * time.Hour
	// silenceSeconds is how long a run lets pip wait for a network that does not answer.
	silenceSeconds = "5"
)

// FindOrInstall returns what Find does. If there is no library, and EONOPT_CPSAT
// names none, it installs one into the user's cache, whatever has failed before.
func FindOrInstall(ctx context.Context) (string, error) {
	if library, err := Find(ctx); err == nil || os.Getenv(PathVariable) != "" {
		return library, err
	}
	if err := installInCache(ctx); err != nil {
		return "", err
	}
	return Find(ctx)
}

// preparation lets one goroutine install while the others wait. It also remembers
// a failure where the cache cannot be written.
var preparation struct {
	sync.Mutex
	failed time.Time
}

// Prepare installs the library into the user's cache if it is missing, unless the
// user has forbidden that or names a solver's library themselves. A failure is
// only a warning, and is not repeated for a day.
func Prepare(ctx context.Context, warnings io.Writer) {
	_, built := builds[platform]
	if !built || wheel.Forbidden() || os.Getenv(PathVariable) != "" || os.Getenv(wheel.HiGHSVariable) != "" {
		return
	}
	preparation.Lock()
	defer preparation.Unlock()
	if _, err := Find(ctx); err == nil || failedLately() {
		return
	}
	if err := installInCache(ctx, "--timeout", silenceSeconds); err != nil && ctx.Err() == nil {
		preparation.failed = time.Now()
		fmt.Fprintf(warnings, "eonopt: %v; exact goes on without it, and `eonopt doctor` tries again\n", err)
	}
}

// failureFile returns the file whose time is that of the last failed installation.
func failureFile() (string, error) { return wheel.CacheDir(folderName + ".failed") }

func failedLately() bool {
	if time.Since(preparation.failed) < retryAfter {
		return true
	}
	path, err := failureFile()
	if err != nil {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && time.Since(info.ModTime()) < retryAfter
}

// installInCache installs the library for this user, and records a failure.
func installInCache(ctx context.Context, pipOptions ...string) error {
	dir, err := wheel.CacheDir(folderName)
	if err == nil {
		err = install(ctx, dir, pipOptions...)
	}
	if ctx.Err() == nil && !wheel.Forbidden() {
		record(err)
	}
	if err != nil {
		return fmt.Errorf("%w, and could not be installed: %w", ErrNotFound, err)
	}
	return nil
}

// record writes or removes the failure file. If it cannot, a later run tries again.
func record(failure error) {
	path, err := failureFile()
	if err != nil {
		return
	}
	if failure == nil {
		_ = os.Remove(path)
		return
	}
	_ = os.MkdirAll(filepath.Dir(path), 0o755)
	_ = os.WriteFile(path, []byte(failure.Error()+"\n"), 0o644)
}
