package explain

import (
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/internal/mathprog"
	"github.com/eonopt/eonopt/model"
	"github.com/eonopt/eonopt/model/internal/algebra"
)

// everyModel builds each formulation in each scope and under each objective.
func everyModel(t *testing.T, visit func(*instances.Instance, *model.Model)) {
	for _, name := range []string{"protected-4", "protected-6", "multicast-4", "malleable-2", "scheduled-2", "deadline-1", "rsa-3"} {
		in := testkit.Cases(t, name)[0].Instance
		in.Demands, in.Network.Slots, in.Name = in.Demands[:3], max(in.Network.Slots, 10), "a_b {&%} 東京 Ząbki"
		for _, in.Routing = range []instances.Routing{instances.Free, instances.Candidates} {
			for _, in.Objective = range in.Problem.Objectives() {
				for _, f := range model.Formulations(in.Problem) {
					visit(in, testkit.Must(model.Build(t.Context(), in, model.Options{Formulation: f.Name}))(t))
				}
			}
		}
	}
}

func explained(t *testing.T, format string, in *instances.Instance, m *model.Model) string {
	var b strings.Builder
	if err := Write(&b, format, in, m); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestTextCoversEveryFamilyAndHasNoLaTeXLeft(t *testing.T) {
	everyModel(t, func(in *instances.Instance, m *model.Model) {
		page := explained(t, "text", in, m)
		for _, c := range m.Model.Outline().Constraints {
			if !strings.Contains(page, "e.g. "+c.Name) {
				t.Errorf("%s, %s: %s is missing", in.Problem, m.Formulation, c.Name)
			}
		}
		if strings.ContainsAny(page, "\\`") || strings.Contains(page, "%!") || !in.Problem.Timed() && strings.Contains(page, "time") {
			t.Errorf("something is out of place in:\n%s", page)
		}
	})
}

func TestEverySymbolIsDefinedOnceAndUsed(t *testing.T) {
	everyModel(t, func(in *instances.Instance, m *model.Model) {
		defined, used := map[string]int{}, map[string]int{}
		statements := testkit.Must(algebra.State(t.Context(), in, m.Formulation, nil))(t).Statements
		for _, s := range statements {
			defined[s.Name]++
			for _, name := range mathprog.Names(s.Source) {
				used[name]++
			}
		}
		for _, s := range statements {
			if defined[s.Name] != 1 || s.Kind <= mathprog.Var && used[s.Name] < 2 || s.Sentence == "" {
				t.Errorf("%s, %s: %s is defined %d times, and appears %d times", in.Problem, m.Formulation, s.Name, defined[s.Name], used[s.Name])
			}
		}
	})
}

func TestEverySettingIsExplainedWithoutAnInstance(t *testing.T) {
	for _, problem := range instances.Problems() {
		for _, f := range model.Formulations(problem) {
			var page strings.Builder
			err := WriteSetting(t.Context(), &page, "text", Setting{Problem: problem, Formulation: f.Name})
			if err != nil || !strings.Contains(page.String(), "no_overlap") || strings.Contains(page.String(), "Here it is") {
				t.Errorf("%s, %s: %v in:\n%s", problem, f.Name, err, &page)
			}
		}
	}
}

func TestLaTeXCompiles(t *testing.T) {
	var bodies string
	everyModel(t, func(in *instances.Instance, m *model.Model) {
		bodies += strings.TrimSuffix(strings.TrimPrefix(explained(t, "latex", in, m), document.begin), document.end)
	})
	testkit.CompileLaTeX(t, document.begin+bodies+document.end)
}
