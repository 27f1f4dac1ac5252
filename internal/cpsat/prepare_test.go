package cpsat

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/internal/wheel"
)

// withoutPip gives the test a fresh machine on which every installation fails.
func withoutPip(t *testing.T) {
	freshMachine(t)
	t.Setenv(wheel.NoInstallVariable, "")
	t.Setenv("PATH", t.TempDir())
}

// newRunTries reports whether Prepare, as in a new process, tries to install.
func newRunTries(ctx context.Context) bool {
	preparation.failed = time.Time{}
	var warnings strings.Builder
	Prepare(ctx, &warnings)
	return strings.Contains(warnings.String(), "could not be installed")
}

func TestEachVariableKeepsPrepareFromInstalling(t *testing.T) {
	withoutPip(t)
	for _, name := range []string{wheel.NoInstallVariable, PathVariable, wheel.HiGHSVariable} {
		t.Setenv(name, "1")
		if newRunTries(t.Context()) {
			t.Errorf("it tried in spite of %s", name)
		}
		t.Setenv(name, "")
	}
	if !newRunTries(t.Context()) {
		t.Error("it did not try with no variable set")
	}
}

func TestAFailureIsRememberedForADay(t *testing.T) {
	withoutPip(t)
	if !newRunTries(t.Context()) || newRunTries(t.Context()) {
		t.Error("the first run, and only the first, should try")
	}
	if _, err := FindOrInstall(t.Context()); !errors.Is(err, ErrNotFound) || !strings.Contains(err.Error(), "no pip") {
		t.Errorf("FindOrInstall should always try, but gave %v", err)
	}
	yesterday := time.Now().Add(-retryAfter - time.Minute)
	if err := os.Chtimes(testkit.Must(failureFile())(t), yesterday, yesterday); err != nil {
		t.Fatal(err)
	}
	if !newRunTries(t.Context()) || newRunTries(t.Context()) {
		t.Error("the first run of the next day, and only the first, should try")
	}
}

func TestARunWarnsOnceEvenIfItCannotRecordTheFailure(t *testing.T) {
	withoutPip(t)
	touch(t, testkit.Must(wheel.CacheDir(""))(t)) // a file where the folder should be
	var warnings strings.Builder
	Prepare(t.Context(), &warnings)
	Prepare(t.Context(), &warnings)
	if strings.Count(warnings.String(), "\n") != 1 {
		t.Errorf("got %q", &warnings)
	}
}

func TestAnInterruptedOrForbiddenInstallationIsNoFailure(t *testing.T) {
	withoutPip(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if newRunTries(ctx) {
		t.Error("an interrupted run warned")
	}
	t.Setenv(wheel.NoInstallVariable, "1")
	if _, err := FindOrInstall(t.Context()); err == nil || !strings.Contains(err.Error(), "forbids") {
		t.Errorf("got %v", err)
	}
	t.Setenv(wheel.NoInstallVariable, "")
	if !newRunTries(t.Context()) {
		t.Error("the next run did not try")
	}
}
