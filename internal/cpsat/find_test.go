package cpsat

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/internal/wheel"
)

// freshMachine gives the test an empty cache, and returns where CP-SAT would be in it.
func freshMachine(t *testing.T) string {
	for _, name := range []string{"XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(name, t.TempDir())
	}
	if runtime.GOOS == "darwin" {
		t.Setenv("HOME", t.TempDir())
	}
	t.Setenv(PathVariable, "")
	t.Setenv(wheel.HiGHSVariable, "")
	preparation.failed = time.Time{}
	return testkit.Must(wheel.CacheDir(folderName))(t)
}

// touch makes an empty file for the length of the test.
func touch(t *testing.T, path string) string {
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.Remove(path) })
	return path
}

func wantFound(t *testing.T, want string) {
	t.Helper()
	if got, err := Find(t.Context()); got != want || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestEachPlaceOutranksTheOneAfterIt(t *testing.T) {
	cache := freshMachine(t)
	if _, err := Find(t.Context()); !errors.Is(err, ErrNotFound) || !strings.Contains(err.Error(), "eonopt doctor") {
		t.Errorf("with no library: got %v", err)
	}

	otherCache := t.TempDir()
	highs := touch(t, filepath.Join(otherCache, "highs", "libhighs.so"))
	for _, parent := range []string{otherCache, filepath.Dir(highs)} {
		library := touch(t, libraryIn(filepath.Join(parent, folderName)))
		for _, named := range []string{highs, filepath.Dir(highs)} {
			t.Setenv(wheel.HiGHSVariable, named)
			wantFound(t, library)
		}
	}

	wantFound(t, touch(t, libraryIn(cache)))

	self := testkit.Must(filepath.EvalSymlinks(testkit.Must(os.Executable())(t)))(t)
	wantFound(t, touch(t, libraryIn(filepath.Join(filepath.Dir(self), folderName))))

	installation := t.TempDir()
	library := touch(t, libraryIn(installation))
	for _, named := range []string{library, filepath.Dir(library), installation} {
		t.Setenv(PathVariable, named)
		wantFound(t, library)
	}
}

func TestAWrongVariableIsNotPassedOver(t *testing.T) {
	touch(t, libraryIn(freshMachine(t)))
	t.Setenv(PathVariable, t.TempDir())
	if _, err := Find(t.Context()); !errors.Is(err, ErrNotFound) || !strings.Contains(err.Error(), PathVariable) {
		t.Errorf("got %v", err)
	}
}
