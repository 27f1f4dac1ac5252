package wheel

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A pip is the user's pip, which knows their mirror and proxy.
type pip struct {
	words []string // that start it
	dir   string   // a temporary folder in which it runs
}

func findPip(ctx context.Context, temp string) (pip, error) {
	dir, err := filepath.Abs(temp)
	if err != nil {
		return pip{}, err
	}
	for _, words := range [][]string{{"python3", "-m", "pip"}, {"python", "-m", "pip"}, {"py", "-m", "pip"}, {"pip3"}, {"pip"}} {
		p := pip{words, dir}
		if p.command(ctx, "--version").Run() == nil {
			return p, nil
		}
	}
	return pip{}, errors.New("there is no pip")
}

func (p pip) command(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, p.words[0], slices.Concat(p.words[1:], args)...)
	cmd.Dir = p.dir // "python -m" would run a pip.py in the working folder
	// A download changes no Python, so the user's rule against installing outside
	// a virtual environment does not concern it. pip knows the rule by two names.
	cmd.Env = append(cmd.Environ(), "PIP_REQUIRE_VIRTUALENV=false", "PIP_REQUIRE_VENV=false", "TMPDIR="+p.dir)
	return cmd
}

func (p pip) download(ctx context.Context, w Wheel) ([]byte, error) {
	dest := filepath.Join(p.dir, "download")
	args := []string{"download", "--quiet", "--disable-pip-version-check", "--no-input",
		"--no-deps", "--only-binary", ":all:", "--dest", dest, w.Requirement}
	output, err := p.command(ctx, append(args, w.PipOptions...)...).CombinedOutput()
	if err != nil {
		lines := strings.Split(strings.TrimSpace(string(output)), "\n")
		return nil, fmt.Errorf("pip could not download %s (%w): %s", w.Requirement, err, lines[len(lines)-1])
	}
	files, err := os.ReadDir(dest)
	if err != nil || len(files) != 1 {
		return nil, errors.Join(errors.New("pip did not leave exactly one file"), err)
	}
	return os.ReadFile(filepath.Join(dest, files[0].Name()))
}
