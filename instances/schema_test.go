package instances_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"pgregory.net/rapid"

	"github.com/eonopt/eonopt/heuristics"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/instances/generate"
	"github.com/eonopt/eonopt/internal/domain/testkit"
)

// publishedSchema returns a function that checks a document against a schema in docs/.
func publishedSchema(t *testing.T, name string) func([]byte) error {
	t.Helper()
	schema := testkit.Must(jsonschema.NewCompiler().Compile(filepath.Join(testkit.Root(), "docs", "schemas", name+".schema.json")))(t)
	return func(doc []byte) error {
		return schema.Validate(testkit.Must(jsonschema.UnmarshalJSON(bytes.NewReader(doc)))(t))
	}
}

func TestSchemasAcceptTheFiles(t *testing.T) {
	for name, folders := range map[string][]string{
		"instance": {"examples", "internal/domain/testkit/testdata/cases"},
		"solution": {"internal/domain/testkit/testdata/optima"},
	} {
		var files []string
		for _, folder := range folders {
			files = append(files, testkit.Must(filepath.Glob(filepath.Join(testkit.Root(), folder, "*.json")))(t)...)
		}
		if len(files) == 0 {
			t.Errorf("no files in %v", folders)
		}
		check := publishedSchema(t, name)
		for _, file := range files {
			if err := check(testkit.Must(os.ReadFile(file))(t)); err != nil {
				t.Errorf("%s: %v", file, err)
			}
		}
	}
}

func TestSchemasAcceptWhatIsWritten(t *testing.T) {
	checkInstance, checkSolution := publishedSchema(t, "instance"), publishedSchema(t, "solution")
	for _, problem := range instances.Problems() {
		in, _, err := generate.Generate(testkit.Must(generate.For(problem))(t), generate.Settings{Demands: 5, Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		s := testkit.Must(heuristics.For(problem)[0].Run(t.Context(), in, 1))(t)
		s.Metrics, s.Note, s.Bound, s.BoundSource = heuristics.Metrics(in, s.Allocations), "a note", new(1.0), "a proof"
		var instance, solution bytes.Buffer
		for _, err := range []error{in.Write(&instance), in.WriteSolution(&solution, s)} {
			if err != nil {
				t.Fatal(err)
			}
		}
		if err := checkInstance(instance.Bytes()); err != nil {
			t.Errorf("%s instance: %v", problem, err)
		}
		if err := checkSolution(solution.Bytes()); err != nil || len(s.Allocations) == 0 {
			t.Errorf("%s solution with %d allocations: %v", problem, len(s.Allocations), err)
		}
	}
}

func TestSchemasAcceptEveryScopeAndWhatAProgramReads(t *testing.T) {
	checkInstance, checkSolution := publishedSchema(t, "instance"), publishedSchema(t, "solution")
	testkit.Check(t, func(t *rapid.T, in *instances.Instance) {
		var solution bytes.Buffer
		if err := in.WriteSolution(&solution, instances.Plan(nil)); err != nil {
			t.Fatal(err)
		}
		printed := testkit.JSON(t, testkit.Must(in.WithRoutes(t.Context()))(t))
		_, errRead := instances.Read(strings.NewReader(printed))
		if err := errors.Join(checkInstance([]byte(testkit.JSON(t, in))), checkInstance([]byte(printed)), errRead, checkSolution(solution.Bytes())); err != nil {
			t.Fatal(err)
		}
	})
}

func TestSchemasAgreeWithTheReaders(t *testing.T) {
	const (
		instance = `{"problem": "multicast", "network": {"slots": 4, "nodes": ["A", 2], "links": [{"from": "A", "to": 2}]},
			"demands": [{"source": "A", "targets": [2], "slots": 1}]}`
		solution = `{"status": "optimal", "mine": 1, "allocations": [{"demand": 1, "arcs": [["A", 2]], "first": 0, "width": 1, "mine": 2}]}`
	)
	in := testkit.Parse(t, instance)
	checks := map[string]func([]byte) error{instance: publishedSchema(t, "instance"), solution: publishedSchema(t, "solution")}
	for _, c := range []struct{ doc, from, to string }{
		{instance, "", ""}, {instance, "multicast", "anycast"}, {instance, "multicast", "scheduled"},
		{instance, `"slots": 1`, `"slots": 1.5`}, {instance, `"slots": 1`, `"slots": 1, "volume": 2`}, {instance, `"slots": 1`, `"slot": 1`},
		{instance, `"demands"`, `"flows": 2, "demands"`}, {instance, `"demands"`, `"objective": "volume", "demands"`},
		{instance, `"demands"`, `"routing": "listed", "demands"`}, {instance, `"demands"`, `"path_order": "arcs", "demands"`},
		{instance, `"slots": 1`, `"slots": 1, "routes": [{"slots": 1}]`}, {instance, `"demands"`, `"objective": "slots", "demands"`},
		{solution, "", ""}, {solution, "optimal", "best"}, {solution, `"first": 0,`, ""}, {solution, `["A", 2]`, `["A"]`},
	} {
		doc := strings.Replace(c.doc, c.from, c.to, 1)
		_, err := instances.Read(strings.NewReader(doc))
		if c.doc == solution {
			_, err = in.ReadSolution(strings.NewReader(doc))
		}
		if bySchema, valid := checks[c.doc]([]byte(doc)), c.from == ""; (err == nil) != valid || (bySchema == nil) != valid {
			t.Errorf("%s\nreader: %v\nschema: %v", doc, err, bySchema)
		}
	}
}
