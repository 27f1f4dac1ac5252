package explain

import (
	"strings"
	"testing"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/model"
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

func TestTextCoversEveryRowAndHasNoLaTeXLeft(t *testing.T) {
	everyModel(t, func(in *instances.Instance, m *model.Model) {
		page, rows := explained(t, "text", in, m), 0
		for _, c := range m.Outline().Constraints {
			if rows += c.Count; c.Says == "" || c.LaTeX == "" || !strings.Contains(page, "e.g. "+c.Name) {
				t.Errorf("%s, %s: %s lacks its sentence, formula or example", in.Problem, m.Formulation, c.Name)
			}
		}
		if rows != m.Size().Constraints || strings.Contains(page, `\`) || strings.Contains(page, "_{") {
			t.Errorf("%d of %d rows are explained in:\n%s", rows, m.Size().Constraints, page)
		}
	})
}

func TestLaTeXCompiles(t *testing.T) {
	var bodies string
	everyModel(t, func(in *instances.Instance, m *model.Model) {
		bodies += strings.TrimSuffix(strings.TrimPrefix(explained(t, "latex", in, m), document.begin), document.end)
	})
	testkit.CompileLaTeX(t, document.begin+bodies+document.end)
}
