// Package mathprog reads a model of the user's own, written in GNU MathProg.
//
// GLPK's translator, glpsol, turns the file into a matrix for any solver. Given
// the solver's values, it then runs the statements after "solve", which print the
// plan. Nothing is known of the model, so its optimum says nothing of the instance's.
package mathprog

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/grace"
	"github.com/eonopt/eonopt/internal/process"
)

// IsFile reports whether the name of a formulation is that of a MathProg file.
func IsFile(formulation string) bool { return strings.EqualFold(filepath.Ext(formulation), ".mod") }

// ErrNoTranslator reports that glpsol is not installed.
var ErrNoTranslator = errors.New("a MathProg file needs GLPK's translator: put glpsol on the PATH " +
	"(apt install glpk-utils, brew install glpk, or conda install -c conda-forge glpk)")

// A FileError says what is wrong with a user's file.
type FileError struct{ error }

func (e FileError) Unwrap() error { return e.error }

// Check reports whether a file and the translator are there.
func Check(path string) error {
	if _, err := os.Stat(path); err != nil {
		return FileError{err}
	}
	if _, err := exec.LookPath("glpsol"); err != nil {
		return ErrNoTranslator
	}
	return nil
}

// Translate reads a file that holds a model and its data.
func Translate(ctx context.Context, path string) (*Program, error) {
	if err := Check(path); err != nil {
		return nil, err
	}
	began := time.Now()
	written, err := glpsol(ctx, path, nil, "--check", "--wglp")
	if err != nil {
		return nil, err
	}
	p, err := readProgram(written)
	if err != nil {
		return nil, fmt.Errorf("%s: glpsol wrote %w", path, err)
	}
	p.path, p.took = path, time.Since(began)
	return p, nil
}

// Decode returns the plan that the file prints for some values of its variables.
// It is not judged. The translator runs again, and may outlast the context by
// about as long as it took before, so that a plan found at the last moment is kept.
func (p *Program) Decode(ctx context.Context, in *instances.Instance, values []float64) ([]instances.Allocation, error) {
	ctx, cancel := grace.Extend(ctx, 2*p.took+grace.Judging)
	defer cancel()
	printed, err := glpsol(ctx, p.path, p.solutionFile(values), "--display")
	if err != nil {
		return nil, err
	}
	plan, err := readPlan(in, printed)
	if err != nil {
		return nil, FileError{fmt.Errorf("%s: %w", p.path, err)}
	}
	return plan, nil
}

// glpsol translates a model, perhaps with a solution that is already known. The last
// of the flags names a file, and glpsol returns what was written there.
func glpsol(ctx context.Context, path string, solution []byte, flags ...string) (string, error) {
	dir, err := os.MkdirTemp("", "eonopt-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(dir)
	output, known := filepath.Join(dir, "output"), filepath.Join(dir, "solution")
	args := slices.Concat(flags, []string{output, "--math", "--model", asArgument(path)})
	if solution != nil {
		if err := os.WriteFile(known, solution, 0o600); err != nil {
			return "", err
		}
		args = append(args, "--read", known)
	}
	var log process.Tail
	cmd := exec.Command("glpsol", args...)
	cmd.Stdout, cmd.Stderr = &log, &log
	if err := process.Run(ctx, cmd); ctx.Err() != nil {
		return "", ctx.Err()
	} else if err != nil {
		return "", complaint(path, &log, err)
	}
	written, err := os.ReadFile(output)
	return string(written), err
}

// asArgument keeps a path from being taken for a flag.
func asArgument(path string) string {
	if strings.HasPrefix(path, "-") {
		return "." + string(filepath.Separator) + path
	}
	return path
}

// complaint picks the translator's own words from its log: a place and a cause,
// and often the text before the place.
func complaint(path string, log *process.Tail, err error) error {
	found := regexp.MustCompile(`(?m)^`+regexp.QuoteMeta(asArgument(path))+`:\d+: .*(\nContext: .*)?`).FindAllString(log.String(), -1)
	if len(found) == 0 {
		return fmt.Errorf("glpsol failed on %s (%w): %s", path, err, log.LastLine())
	}
	return FileError{errors.New(strings.Replace(found[len(found)-1], "\nContext: ", "; it had read: ", 1))}
}
