package cpsat

import (
	"archive/zip"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"github.com/eonopt/eonopt/internal/wheel"
)

// Version is the version of OR-Tools that is installed when none is found.
const Version = "9.15.6755"

const (
	// folderName keeps the libraries apart from others: one of them is another HiGHS.
	folderName  = "ortools-" + Version
	licenceName = "LICENSE-OR-Tools.txt"
	platform    = runtime.GOOS + "/" + runtime.GOARCH
	// python and abi pick one wheel for each platform. The libraries do not use Python.
	python, abi = "3.12", "cp312"
)

// An installation keeps these folders of the wheel, since on Linux the libraries in
// the first find those in the second by a relative path.
const libraryFolder, helperFolder = "ortools/.libs", "ortools.libs"

// builds has each platform's name in pip, and the SHA-256 sum of its wheel.
var builds = map[string]struct{ tag, sum string }{
	"linux/amd64":   {"manylinux_2_28_x86_64", "033836c0eb33bc72697a299e0caedbb25fc9d1cee0b13832d69cb30405f57b3e"},
	"linux/arm64":   {"manylinux_2_28_aarch64", "3cd6bec0a2e00e3891a53e3b436f45a1000269f302085572f49e9856b7f8eaf0"},
	"darwin/amd64":  {"macosx_10_15_x86_64", "ae1c6e1fd844b4d756b22eb6c0ed574ea4342ee206d807c4f903039e748228fa"},
	"darwin/arm64":  {"macosx_11_0_arm64", "1e16686c2b457fa6242c474ab890ee1712347ab53678e0d2fab307ae03e97a4b"},
	"windows/amd64": {"win_amd64", "487796301fd9dad55f9cf21f9313c834697f74306d1a59f002e152862f8eb1b5"},
}

// Install downloads the pinned libraries through pip and puts them, with their
// licence, into a new folder inside parent. That folder appears whole or not at
// all, so two runs may install at once.
func Install(ctx context.Context, parent string) error {
	return install(ctx, filepath.Join(parent, folderName))
}

func install(ctx context.Context, dir string, pipOptions ...string) error {
	build, ok := builds[platform]
	if !ok {
		return fmt.Errorf("CP-SAT has no build for %s", platform)
	}
	ortools := wheel.Wheel{
		Title:       "CP-SAT " + Version,
		Requirement: "ortools==" + Version,
		Sums:        []string{build.sum},
		PipOptions: append([]string{"--platform", build.tag, "--python-version", python,
			"--implementation", "cp", "--abi", abi, "--retries", "0"}, pipOptions...),
	}
	archive, err := ortools.Download(ctx, dir)
	if err != nil {
		return err
	}
	return unpack(archive, dir)
}

// unpack fills a temporary folder and then renames it.
func unpack(archive *zip.Reader, dir string) error {
	if err := os.MkdirAll(filepath.Dir(dir), 0o755); err != nil {
		return err
	}
	temp, err := os.MkdirTemp(filepath.Dir(dir), ".eonopt-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temp)
	fresh := filepath.Join(temp, "fresh") // unlike temp, other users may read it
	if err := wheel.Extract(archive, "LICENSE", filepath.Join(fresh, licenceName)); err != nil {
		return err
	}
	if err := wheel.ExtractFolders(archive, fresh, libraryFolder, helperFolder); err != nil {
		return err
	}
	library := libraryIn(dir)
	if os.Rename(fresh, dir) == nil || isFile(library) { // another run may have been first
		return nil
	}
	// A folder that has lost its library is in the way.
	if err := os.Rename(dir, filepath.Join(temp, "damaged")); err != nil {
		return err
	}
	if err := os.Rename(fresh, dir); err != nil && !isFile(library) {
		return err
	}
	return nil
}
