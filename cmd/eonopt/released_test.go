package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

// released holds files that the released program wrote. They are never written anew.
const released = "testdata/released"

func mustRun(t *testing.T, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	if status := run(t.Context(), append([]string{"eonopt"}, args...), &stdout, &stderr); status != exitDone {
		t.Fatalf("%v exits with %d:\n%s%s", args, status, &stdout, &stderr)
	}
	return stdout.String()
}

// holdsAll reports whether a JSON value has all that an older one has. Objects may gain fields.
func holdsAll(now, old any) bool {
	switch old := old.(type) {
	case map[string]any:
		object, ok := now.(map[string]any)
		for key := range old {
			ok = ok && holdsAll(object[key], old[key])
		}
		return ok
	case []any:
		list, ok := now.([]any)
		ok = ok && len(list) == len(old)
		for i := range old {
			ok = ok && holdsAll(list[i], old[i])
		}
		return ok
	}
	return now == old
}

func checkNothingIsLost(t *testing.T, path string, write func(io.Writer) error) {
	t.Helper()
	var written bytes.Buffer
	if err := write(&written); err != nil {
		t.Fatal(err)
	}
	parse := func(data []byte) (value any) {
		if err := json.Unmarshal(data, &value); err != nil {
			t.Fatal(err)
		}
		return value
	}
	if !holdsAll(parse(written.Bytes()), parse(testkit.Must(os.ReadFile(path))(t))) {
		t.Errorf("%s was read as\n%s", path, &written)
	}
}

func TestReleasedFilesOpenWholeAndKeepTheirProofs(t *testing.T) {
	for _, file := range testkit.Must(os.ReadDir(filepath.Join(released, "instances")))(t) {
		t.Run(file.Name(), func(t *testing.T) {
			instance, solution := filepath.Join(released, "instances", file.Name()), filepath.Join(released, "solutions", file.Name())
			in := testkit.Must(instances.Load(instance))(t)
			s := testkit.Must(in.LoadSolution(solution))(t)
			checkNothingIsLost(t, instance, in.Write)
			checkNothingIsLost(t, solution, func(w io.Writer) error { return in.WriteSolution(w, s) })
			if verdict := mustRun(t, "verify", instance, solution); !strings.Contains(verdict, "\noptimal: ") {
				t.Errorf("the certificate no longer proves the optimum:\n%s", verdict)
			}
		})
	}
}

// resultColumns returns the given columns of a results.csv, by the run of each row.
func resultColumns(t *testing.T, path string, columns ...string) map[string]string {
	t.Helper()
	records := testkit.Must(csv.NewReader(bytes.NewReader(testkit.Must(os.ReadFile(path))(t))).ReadAll())(t)
	rows := map[string]string{}
	for _, record := range records[1:] {
		join := func(names ...string) (joined string) {
			for _, name := range names {
				joined += record[slices.Index(records[0], name)] + " | "
			}
			return joined
		}
		rows[join("sweep", "point", "repeat", "method")] = join(columns...)
	}
	return rows
}

func TestAReleasedStudyGoesOn(t *testing.T) { checkStudyGoesOn(t, released) }

// The default methods of the protected problem have grown since this folder was begun.
func TestAReleasedStudyKeepsItsDefaultMethods(t *testing.T) {
	checkStudyGoesOn(t, filepath.Join(released, "default-methods"))
}

// checkStudyGoesOn finishes the half of a study that lies in the source folder.
func checkStudyGoesOn(t *testing.T, source string) {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(filepath.Join(source, "half"))); err != nil {
		t.Fatal(err)
	}
	mustRun(t, "study", filepath.Join(source, "study.yaml"), "-o", dir)
	results := filepath.Join(dir, "results.csv")

	// The new rows are of the instances that the released program would have drawn.
	columns := []string{"instance", "seed", "status", "objective", "bound"}
	want := resultColumns(t, filepath.Join(source, "whole.csv"), columns...)
	if got := resultColumns(t, results, columns...); !maps.Equal(got, want) {
		t.Errorf("got the rows %v, want %v", got, want)
	}

	// The finished rows keep their times, and no run is in the journals twice.
	times := resultColumns(t, results, "seconds")
	for row, seconds := range resultColumns(t, filepath.Join(source, "half", "results.csv"), "seconds") {
		if times[row] != seconds {
			t.Errorf("%s took %s, and now %s", row, seconds, times[row])
		}
	}
	runs := 0
	for _, journal := range testkit.Must(filepath.Glob(filepath.Join(dir, "runs", "*.log")))(t) {
		runs += bytes.Count(testkit.Must(os.ReadFile(journal))(t), []byte("\n"))
	}
	if runs != len(want) {
		t.Errorf("the journals hold %d runs, want %d", runs, len(want))
	}
}
