package mathprog

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
	"github.com/eonopt/eonopt/internal/suggest"
	"github.com/eonopt/eonopt/model/internal/route"
)

// A line of the plan is this mark and then keys, each followed by its numbers.
const planMark = "plan:"

var keys = []string{"demand", "first", "width", "backup_first", "backup_width", "start", "end", "mode", "arcs", "backup"}

// readPlan reads the lines of the plan among what a model has printed.
func readPlan(in *instances.Instance, printed string) (plan []instances.Allocation, err error) {
	graph := routing.New(&in.Network)
	for line := range strings.Lines(printed) {
		rest, marked := strings.CutPrefix(line, planMark)
		if !marked {
			continue
		}
		own, err := readRoute(in, graph, strings.Fields(rest))
		if err != nil {
			return nil, fmt.Errorf("it printed %q: %w", strings.TrimSpace(line), err)
		}
		plan = append(plan, own...)
	}
	return plan, nil
}

func readRoute(in *instances.Instance, graph *routing.Graph, words []string) ([]instances.Allocation, error) {
	fields, err := readFields(words)
	if err != nil {
		return nil, err
	}
	if err := checkFields(in, fields); err != nil {
		return nil, err
	}
	number := func(key string, fallback int) int { return append(fields[key], fallback)[0] }
	a := instances.Allocation{
		Demand: number("demand", 0) - 1, First: number("first", 0), Width: number("width", 0),
		Start: number("start", 0), End: number("end", 0), Mode: number("mode", 1) - 1,
	}
	r, request := instances.Route{Working: arcs(fields["arcs"]), Backup: arcs(fields["backup"])}, in.Demands[a.Demand].Request()
	if in.Routing == instances.Free && graph.Prune(request, r.Working) != nil { // flows may close idle cycles
		r = route.Trim(graph, request, r.Working, r.Backup)
	}
	a.Arcs = r.Working
	if len(r.Backup) == 0 {
		return []instances.Allocation{a}, nil
	}
	backup := a
	backup.Backup, backup.Arcs, backup.First, backup.Width = true, r.Backup, number("backup_first", a.First), number("backup_width", a.Width)
	return []instances.Allocation{a, backup}, nil
}

func readFields(words []string) (map[string][]int, error) {
	fields, key := map[string][]int{}, ""
	for _, word := range words {
		number, err := strconv.ParseInt(word, 10, 32)
		switch {
		case err == nil && key != "":
			fields[key] = append(fields[key], int(number))
		case slices.Contains(keys, word):
			key = word
		default:
			return nil, suggest.Unknown("word", word, keys)
		}
	}
	return fields, nil
}

func checkFields(in *instances.Instance, fields map[string][]int) error {
	needed := []string{"demand", "first", "width"}
	if in.Problem.Timed() {
		needed = append(needed, "start", "end")
	}
	if in.Problem == instances.Deadline {
		needed = append(needed, "mode")
	}
	for _, key := range needed {
		if len(fields[key]) != 1 {
			return fmt.Errorf("expected %q and one number", key)
		}
	}
	counts := map[string]int{"demand": len(in.Demands), "mode": len(in.Modes), "arcs": in.Network.NumArcs(), "backup": in.Network.NumArcs()}
	for _, key := range keys {
		count, numbered := counts[key]
		if i := slices.IndexFunc(fields[key], func(n int) bool { return n < 1 || n > count }); numbered && i >= 0 {
			return fmt.Errorf("%s %d is not from 1 to %d; was the file exported for another instance?", key, fields[key][i], count)
		}
	}
	return nil
}

func arcs(numbers []int) (list []instances.Arc) {
	for _, number := range numbers {
		list = append(list, instances.Arc(number-1))
	}
	return list
}
