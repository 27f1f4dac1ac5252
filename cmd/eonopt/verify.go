package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/await"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/internal/text"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "check anyone's solution, recompute its objective and name each violation",
		ArgsUsage: "INSTANCE SOLUTION",
		Description: "A certificate in the solution is checked too, and no solver is needed.\nThe exit status is 0 for a valid solution and 1 for an invalid one.\n\n" +
			examples("eonopt verify case.json solution.json"),
		Flags:  []cli.Flag{formatFlag(textOrJSON...), outputFlag()},
		Action: runVerify,
	}
}

func runVerify(c *cli.Context) error {
	format, err := chooseFormat(c, textOrJSON...)
	if err != nil {
		return err
	}
	in, err := loadInstance(c, 2)
	if err != nil {
		return err
	}
	path := c.Args().Get(1)
	var f finding
	s, err := await.Value(c.Context, func() (*instances.Solution, error) { return in.LoadSolution(path) })
	switch mismatch, foreign := errors.AsType[*instances.MismatchError](err); {
	case c.Err() != nil:
		return c.Err()
	case foreign:
		f.Verdict = verify.Refuse(mismatch)
	case err != nil:
		return asUsage(err)
	case !s.Status.HasPlan() && len(s.Allocations) == 0:
		return fmt.Errorf("%s has the status %s and no plan, so there is nothing to verify", path, s.Status)
	default:
		if err := f.judge(routing.WithMemo(c.Context), in, s); err != nil {
			return err
		}
	}
	err = output(c, func(w io.Writer) error {
		if format == "json" {
			return f.writeJSON(w)
		}
		_, err := io.WriteString(w, f.text(in, s))
		return err
	})
	if err == nil && !f.Valid() {
		err = fmt.Errorf("%s is invalid: %s", path, text.Count(len(f.Violations), "violation"))
	}
	return err
}

// A finding is the judge's verdict, and what the solution's certificate proves.
type finding struct {
	verify.Verdict
	proof *verify.Proof
}

func (f *finding) judge(ctx context.Context, in *instances.Instance, s *instances.Solution) (err error) {
	f.Verdict, err = verify.Judge(ctx, in, s)
	if err != nil || !f.Valid() || s.Certificate == nil {
		return err
	}
	proof, err := verify.CheckBound(ctx, in, s)
	if err == nil {
		f.proof = &proof
	} else {
		f.Violations = append(f.Violations, verify.Violation{Rule: verify.Claim, Message: "the certificate fails: " + err.Error()})
	}
	return ctx.Err()
}

func (f *finding) writeJSON(w io.Writer) error {
	file := struct {
		Valid      bool               `json:"valid"`
		Objective  *float64           `json:"objective"`
		Bound      *float64           `json:"certified_bound"`
		Violations []verify.Violation `json:"violations"`
	}{Valid: f.Valid(), Violations: append([]verify.Violation{}, f.Violations...)}
	if f.Valid() {
		file.Objective = &f.Objective
	}
	if f.proof != nil {
		file.Bound = &f.proof.Bound
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(file)
}

func (f *finding) text(in *instances.Instance, s *instances.Solution) string {
	var b strings.Builder
	for _, violation := range f.Violations {
		b.WriteString(text.Printable(violation.String()) + "\n")
	}
	if !f.Valid() {
		return b.String()
	}
	fmt.Fprintf(&b, "valid: %s %s under %s routing\n", in.Objective, text.Number(f.Objective), in.Routing)
	switch {
	case f.proof != nil && in.Scale().Meets(f.Objective, f.proof.Bound):
		fmt.Fprintf(&b, "optimal: %s\n", text.Printable(f.proof.Words))
	case f.proof != nil:
		fmt.Fprintf(&b, "bound %s: %s\n", text.Number(f.proof.Bound), text.Printable(f.proof.Words))
	case s.Status == instances.Optimal || s.Bound != nil:
		b.WriteString("its bound is not checked: the file carries no certificate\n")
	}
	return b.String()
}
