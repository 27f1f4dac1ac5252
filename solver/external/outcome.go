package external

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/eonopt/eonopt/internal/process"
	"github.com/eonopt/eonopt/internal/solverfile"
	"github.com/eonopt/eonopt/model/milp"
	"github.com/eonopt/eonopt/solver/highs"
)

// An outcome is what a solver's run leaves behind.
type outcome struct {
	dir    string
	log    process.Tail
	late   bool // it used up its time, or was interrupted
	exited bool // by itself and without an error, so its files are whole
}

// read turns an outcome into a result.
func (s *Solver) read(m *milp.Model, o *outcome) (highs.Result, error) {
	answer, _ := os.ReadFile(filepath.Join(o.dir, solutionFile)) // there is none without a solution
	report := string(answer[:min(len(answer), 4096)]) + "\n" + o.log.String()
	if o.late || s.stopped.MatchString(report) {
		return s.readStopped(m, o, answer, report), nil
	}
	result := noResult(m)
	if s.infeasible.MatchString(report) {
		result.Status = highs.Infeasible
		return result, nil
	}
	values, err := m.ReadValues(bytes.NewReader(answer))
	if len(answer) == 0 || errors.Is(err, solverfile.ErrNoSolution) {
		return result, fmt.Errorf("%s: it gave no solution: %s", s.title, o.log.LastLine())
	}
	if err != nil {
		return result, fmt.Errorf("%s: %w", s.title, err)
	}
	result.Values, result.Objective = values, m.Objective(values)
	if s.optimal.MatchString(report) {
		result.Status, result.Bound = highs.Optimal, result.Objective-sign(m)*s.pruning*(1+math.Abs(result.Objective))
		return result, nil
	}
	bound, unit := printedBound(s.bound, report)
	result.Bound = sign(m) * (bound - unit)
	return result, nil
}

// readStopped keeps the plan of a solver that was cut short, and believes no
// proof. CBC, for one, takes a linear program that it could not finish for an
// infeasible one. A bound that leaves no gap is such a proof too.
func (s *Solver) readStopped(m *milp.Model, o *outcome, answer []byte, report string) highs.Result {
	result := noResult(m)
	values, err := m.ReadValues(bytes.NewReader(answer))
	vouched := o.exited && (s.solved == nil || s.solved.MatchString(report))
	if err != nil || !vouched && m.Check(values) != nil {
		values = lastSaved(m, o.dir)
	}
	bound, unit := printedBound(s.bound, report)
	claimsProof := s.optimal.MatchString(report) || s.infeasible.MatchString(report)
	if values != nil {
		result.Values, result.Objective = values, m.Objective(values)
		claimsProof = claimsProof || bound+unit/2 >= sign(m)*result.Objective
	}
	if !claimsProof {
		result.Bound = sign(m) * (bound - unit)
	}
	return result
}

// lastSaved returns the newest solution that was saved whole, or nil.
func lastSaved(m *milp.Model, dir string) []float64 {
	names, _ := fs.Glob(os.DirFS(dir), savedFiles) // it fails only on a bad pattern
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) })
	for _, name := range slices.Backward(names) {
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil || !bytes.HasSuffix(bytes.TrimSpace(data), []byte("e o f")) {
			continue
		}
		if values, err := m.ReadValues(bytes.NewReader(data)); err == nil {
			return values
		}
	}
	return nil
}

// sign turns a value of the MPS file, which is always minimised, into the model's.
func sign(m *milp.Model) float64 {
	if m.Maximizes() {
		return -1
	}
	return 1
}

// printedBound returns the last bound in a report, and the unit of its last
// digit, by which the solver may have rounded it up.
func printedBound(pattern *regexp.Regexp, report string) (bound, unit float64) {
	matches := pattern.FindAllStringSubmatch(report, -1)
	if len(matches) == 0 {
		return math.Inf(-1), 0
	}
	word := strings.ToLower(matches[len(matches)-1][1])
	value, err := strconv.ParseFloat(word, 64)
	if err != nil || math.Abs(value) > 1e19 {
		return math.Inf(-1), 0
	}
	mantissa, exponent, _ := strings.Cut(word, "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent) // zero if there is none
	return value, math.Pow10(power - len(decimals))
}
