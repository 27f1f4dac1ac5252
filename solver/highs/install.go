package highs

import (
	"archive/zip"
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/internal/atomicfile"
)

// Version is the version of HiGHS that is installed when none is found.
const Version = "1.15.1"

// wheel is the package on PyPI that carries the library for any Python.
const wheel = "highsbox==" + Version

// wheelHashes are the SHA-256 sums of its files.
var wheelHashes = []string{
	"17f30d23ef37488467732b45f141146f7c287826a576b4514ae39a8cc4068b28", // Linux x86-64
	"d1a3c1742d6fae36a3a18e0c7500530e46de5faa1a42dee65677bf0ae80acda3", // Linux arm64
	"bfc6176c73b7653e2aa7d6890d50d862819ef55db801cc0296c12320fcf82500", // macOS x86-64
	"69dde421f36098b9aac4d2dc315350e4c21afb689ee16b51542b933eb099b318", // macOS arm64
	"03f230716dca09dc1cb36454887f6f24df3d4459f9a5668ca71bcb1d603106e7", // Windows x86-64
}

// licenceName is what the licence of HiGHS is called beside the library.
const licenceName = "LICENSE-HiGHS.txt"

func cacheDir() (string, error) {
	dir, err := os.UserCacheDir()
	return filepath.Join(dir, "eonopt", "highs-"+Version), err
}

// installInCache installs the pinned library for this user and returns its path.
func installInCache(ctx context.Context) (string, error) {
	dir, err := cacheDir()
	if err != nil {
		return "", err
	}
	return filepath.Join(dir, libraryName()), Install(ctx, dir)
}

// Install downloads the pinned library through pip and puts it, with its
// licence, into a folder. Each file appears whole or not at all, so two runs
// may install at once.
func Install(ctx context.Context, dir string) error {
	if forbid := os.Getenv(NoInstallVariable); forbid != "" && forbid != "0" {
		return errors.New(NoInstallVariable + " forbids it")
	}
	temp, err := os.MkdirTemp("", "eonopt-highs-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temp)
	temp, err = filepath.Abs(temp) // pip runs inside it
	if err != nil {
		return err
	}
	pip, err := findPip(ctx, temp)
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "eonopt: installing HiGHS %s into %s with pip (%s=1 forbids this)\n", Version, dir, NoInstallVariable)
	data, err := download(ctx, pip, temp)
	if err != nil {
		return err
	}
	return unpack(data, dir)
}

func findPip(ctx context.Context, temp string) ([]string, error) {
	for _, pip := range [][]string{{"python3", "-m", "pip"}, {"python", "-m", "pip"}, {"py", "-m", "pip"}, {"pip3"}, {"pip"}} {
		if pipCommand(ctx, pip, temp, "--version").Run() == nil {
			return pip, nil
		}
	}
	return nil, errors.New("there is no pip")
}

func pipCommand(ctx context.Context, pip []string, dir string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, pip[0], slices.Concat(pip[1:], args)...)
	cmd.Dir = dir // "python -m" would run a pip.py in the working folder
	// A download changes no Python, so the user's rule against installing outside
	// a virtual environment does not concern it. pip knows the rule by two names.
	cmd.Env = append(cmd.Environ(), "PIP_REQUIRE_VIRTUALENV=false", "PIP_REQUIRE_VENV=false", "TMPDIR="+dir)
	return cmd
}

// download fetches the wheel through pip, which knows the user's mirror and proxy.
func download(ctx context.Context, pip []string, temp string) ([]byte, error) {
	dest := filepath.Join(temp, "download")
	output, err := pipCommand(ctx, pip, temp, "download", "--quiet", "--disable-pip-version-check", "--no-input",
		"--no-deps", "--only-binary", ":all:", "--dest", dest, wheel).CombinedOutput()
	if err != nil {
		lines := strings.Split(strings.TrimSpace(string(output)), "\n")
		return nil, fmt.Errorf("pip could not download %s (%w): %s", wheel, err, lines[len(lines)-1])
	}
	files, err := os.ReadDir(dest)
	if err != nil || len(files) != 1 {
		return nil, errors.Join(errors.New("pip did not leave exactly one file"), err)
	}
	return os.ReadFile(filepath.Join(dest, files[0].Name()))
}

// unpack checks the wheel and copies the licence, and then the library, out of it.
func unpack(data []byte, dir string) error {
	if sum := fmt.Sprintf("%x", sha256.Sum256(data)); !slices.Contains(wheelHashes, sum) {
		return fmt.Errorf("the download of %s has the SHA-256 sum %s, which is not the expected one", wheel, sum)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	if err := extract(archive, "LICENSE.txt", filepath.Join(dir, licenceName)); err != nil {
		return err
	}
	return extract(archive, libraryName(), filepath.Join(dir, libraryName()))
}

func extract(archive *zip.Reader, name, to string) error {
	i := slices.IndexFunc(archive.File, func(f *zip.File) bool { return path.Base(f.Name) == name })
	if i < 0 {
		return fmt.Errorf("%s has no %s", wheel, name)
	}
	r, err := archive.File[i].Open()
	if err != nil {
		return err
	}
	defer r.Close()
	return atomicfile.Write(to, func(w io.Writer) error {
		_, err := io.Copy(w, r)
		return err
	})
}
