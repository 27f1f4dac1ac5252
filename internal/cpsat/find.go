package cpsat

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"github.com/eonopt/eonopt/internal/wheel"
)

// PathVariable names the library file, its folder, or the folder of an installation.
const PathVariable = "EONOPT_CPSAT"

// ErrNotFound reports that there is no library.
var ErrNotFound = errors.New("CP-SAT was not found")

// Find returns the path of the library. It looks at EONOPT_CPSAT and then nowhere
// else; beside the program; in the user's cache; and beside the HiGHS that
// EONOPT_HIGHS names. It neither loads nor installs anything, so it is cheap.
func Find(context.Context) (string, error) {
	if named := os.Getenv(PathVariable); named != "" {
		for _, path := range []string{named, filepath.Join(named, libraryName()), libraryIn(named)} {
			if isFile(path) {
				return filepath.Abs(path)
			}
		}
		return "", fmt.Errorf("%w at %s, which %s names; correct it or unset it", ErrNotFound, named, PathVariable)
	}
	for _, dir := range folders() {
		if path := libraryIn(dir); isFile(path) {
			return filepath.Abs(path)
		}
	}
	if _, ok := builds[platform]; !ok {
		return "", fmt.Errorf("%w, and has no build for %s", ErrNotFound, platform)
	}
	return "", fmt.Errorf("%w; `eonopt doctor` installs it", ErrNotFound)
}

// folders lists where an installation may be, in order.
func folders() []string {
	var list []string
	if self, err := os.Executable(); err == nil {
		if target, err := filepath.EvalSymlinks(self); err == nil {
			self = target
		}
		list = append(list, filepath.Join(filepath.Dir(self), folderName))
	}
	if dir, err := wheel.CacheDir(folderName); err == nil {
		list = append(list, dir)
	}
	if highs := os.Getenv(wheel.HiGHSVariable); highs != "" {
		if isFile(highs) {
			highs = filepath.Dir(highs)
		}
		// A packed program has the folder beside the library of HiGHS, and a cache beside its folder.
		list = append(list, filepath.Join(highs, folderName), filepath.Join(highs, "..", folderName))
	}
	return list
}

// libraryIn returns the path of the library in an installation.
func libraryIn(dir string) string { return filepath.Join(dir, libraryFolder, libraryName()) }

func libraryName() string {
	switch runtime.GOOS {
	case "darwin":
		return "libortools.9.dylib"
	case "windows":
		return "ortools.dll"
	}
	return "libortools.so.9"
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}
