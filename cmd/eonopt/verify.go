package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/text"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "check anyone's solution, recompute its objective and name each violation",
		ArgsUsage: "INSTANCE SOLUTION",
		Description: "The exit status is 0 for a valid solution and 1 for an invalid one. No solver is needed.\n\n" +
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
	var verdict verify.Verdict
	s, err := in.LoadSolution(path)
	switch mismatch, foreign := errors.AsType[*instances.MismatchError](err); {
	case foreign:
		for _, fault := range mismatch.Faults {
			verdict.Violations = append(verdict.Violations, verify.Violation{Rule: verify.Known, Message: fault})
		}
	case err != nil:
		return asUsage(err)
	case !s.Status.HasPlan() && len(s.Allocations) == 0:
		return fmt.Errorf("%s has the status %s and no plan, so there is nothing to verify", path, s.Status)
	default:
		verdict = verify.Check(in, s)
	}
	err = output(c, func(w io.Writer) error {
		if format == "json" {
			return writeVerdictJSON(w, verdict)
		}
		_, err := io.WriteString(w, verdictText(in, s, verdict))
		return err
	})
	if err == nil && !verdict.Valid() {
		err = fmt.Errorf("%s is invalid: %s", path, text.Count(len(verdict.Violations), "violation"))
	}
	return err
}

func writeVerdictJSON(w io.Writer, v verify.Verdict) error {
	file := struct {
		Valid      bool               `json:"valid"`
		Objective  *float64           `json:"objective"`
		Violations []verify.Violation `json:"violations"`
	}{Valid: v.Valid(), Violations: append([]verify.Violation{}, v.Violations...)}
	if v.Valid() {
		file.Objective = &v.Objective
	}
	return writeJSON(w, file)
}

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

func verdictText(in *instances.Instance, s *instances.Solution, v verify.Verdict) string {
	var b strings.Builder
	for _, violation := range v.Violations {
		b.WriteString(text.Printable(violation.String()) + "\n")
	}
	if !v.Valid() {
		return b.String()
	}
	fmt.Fprintf(&b, "valid: %s %s under %s routing\n", in.Objective, text.Number(v.Objective), in.Routing)
	if s.Status == instances.Optimal || s.Bound != nil {
		b.WriteString("Its bound was not checked: the file carries no certificate.\n")
	}
	return b.String()
}
