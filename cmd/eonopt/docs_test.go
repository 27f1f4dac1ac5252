package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/model/explain"
)

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")
	runtimes     = regexp.MustCompile(`[\d.]+ (µs|ms|s)\b`)
	blanks       = regexp.MustCompile(`[ \t]+`)
)

// tidy hides what differs from run to run: times, and the padding around them.
func tidy(s string) string {
	var lines []string
	for line := range strings.Lines(s) {
		if line = strings.TrimSpace(blanks.ReplaceAllString(runtimes.ReplaceAllString(line, "TIME"), " ")); line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

// shows reports whether the output is as shown, where "…" stands for anything.
func shows(output, shown string) bool {
	pattern := strings.NewReplacer("\n…\n", "\n(?:.*\n)?", "…\n", ".*\n?", "\n…", "\n?.*", "…", ".*").Replace(regexp.QuoteMeta(tidy(shown)))
	return regexp.MustCompile(`(?s)\A` + pattern + `\z`).MatchString(tidy(output))
}

// Each command of a console block runs in turn, in a folder with the examples.
func TestCommandsInTheDocs(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for the race detector")
	}
	for _, page := range []string{"README.md", "docs/tutorial.md", "docs/rsa.md"} {
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			dir, commands := t.TempDir(), 0
			if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(filepath.Join(testkit.Root(), "examples"))); err != nil {
				t.Fatal(err)
			}
			text := string(testkit.Must(os.ReadFile(filepath.Join(testkit.Root(), page)))(t))
			for _, block := range consoleBlock.FindAllStringSubmatch(text, -1) {
				for _, entry := range strings.Split("\n"+block[1], "\n$ ")[1:] {
					line, shown, _ := strings.Cut(entry, "\n")
					runShown(t, dir, line, shown)
					commands++
				}
			}
			if commands == 0 {
				t.Error("the page has no commands")
			}
		})
	}
}

func runShown(t *testing.T, dir, line, shown string) {
	t.Helper()
	for _, tool := range []string{"cbc", "glpsol", "python3"} {
		if strings.Contains(line, tool+" ") || tool == "glpsol" && strings.Contains(line, ".mod") {
			testkit.Tool(t, tool)
		}
	}
	cmd := exec.CommandContext(t.Context(), "sh", "-c", line)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if failed := err != nil; failed != strings.Contains(shown, "eonopt: ") || !shows(string(output), shown) {
		t.Errorf("$ %s\nended with %v and gave:\n%s\nbut the page shows:\n%s", line, err, output, shown)
	}
}

// EONOPT_TEST_UPDATE=1 writes the pages anew.
func TestTheFormulationsInTheDocsAreTheSolvers(t *testing.T) {
	for _, problem := range instances.Problems() {
		page := bytes.NewBufferString("# Formulations of the " + string(problem) + " problem\n\n" +
			"`eonopt explain " + string(problem) + "` wrote this page. Another scope or objective, or features such as reach and\n" +
			"occupied slots, bring other constraints: run `explain` on your own instance to see those.\n")
		for _, f := range model.Formulations(problem) {
			page.WriteString("\n")
			if err := explain.WriteSetting(t.Context(), page, "markdown", explain.Setting{Problem: problem, Formulation: f.Name}); err != nil {
				t.Fatal(err)
			}
		}
		path := filepath.Join(testkit.Root(), "docs", "formulations", string(problem)+".md")
		if os.Getenv("EONOPT_TEST_UPDATE") != "" {
			if err := os.WriteFile(path, page.Bytes(), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if !bytes.Equal(testkit.Must(os.ReadFile(path))(t), page.Bytes()) {
			t.Errorf("%s is out of date; run the tests with EONOPT_TEST_UPDATE=1", path)
		}
	}
}
