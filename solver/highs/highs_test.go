package highs

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/model/milp"
)

var (
	item = milp.Symbol{Name: "x"}
	rule = milp.Family{Name: "rule"}
)

// knapsack has the given number of weight limits. With many it takes hours.
func knapsack(ctx context.Context, items, limits int) *milp.Model {
	m, r := milp.New(ctx, "knapsack"), rand.New(rand.NewPCG(1, 0))
	var worth milp.Expr
	weights := make([]milp.Expr, limits)
	for i := range items {
		x := m.Binary(&item, milp.At('i', i))
		for j := range weights {
			weight := float64(1 + r.IntN(1000))
			weights[j].Add(weight, x)
			worth.Add(weight+float64(r.IntN(100)), x)
		}
	}
	for j, weight := range weights {
		m.Require(&rule, milp.At('j', j), weight, milp.AtMost, milp.Const(items*200))
	}
	m.Maximize(&rule, worth)
	return m
}

func TestSolveFindsTheOptimum(t *testing.T) {
	m, best := knapsack(t.Context(), 12, 2), 0.0
	for set := range 1 << 12 {
		values := m.Values()
		for i := range values {
			values[i] = float64(set >> i & 1)
		}
		if m.Check(values) == nil {
			best = max(best, m.Objective(values))
		}
	}
	r := testkit.Must(Solve(t.Context(), m.Matrix(), Options{}))(t)
	if r.Status != Optimal || !testkit.Close(r.Objective, best) || !testkit.Close(r.Bound, best) || m.Check(r.Values) != nil {
		t.Errorf("got %+v, want the optimum %v", r, best)
	}
	m.Require(&rule, milp.Index{}, milp.Times(2, milp.Var(0)), milp.Equal, milp.Const(1))
	if r := testkit.Must(Solve(t.Context(), m.Matrix(), Options{}))(t); r.Status != Infeasible {
		t.Errorf("2x = 1 gave %+v", r)
	}
}

func TestStoppingKeepsTheStartAndTheBound(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	m := knapsack(ctx, 300, 30)
	start := m.Values()
	start[0] = 1
	var first *Result
	r := testkit.Must(Solve(ctx, m.Matrix(), Options{Start: start, Progress: func(news Result) {
		if first == nil && news.Values != nil {
			first = &news
		}
		if first != nil && !math.IsInf(news.Bound, 0) {
			stop()
		}
	}}))(t)
	if stop(); first.Objective != m.Objective(start) {
		t.Errorf("the first solution has the value %v, and the start %v", first.Objective, m.Objective(start))
	}
	if r.Status != Stopped || m.Check(r.Values) != nil || r.Bound < r.Objective || math.IsInf(r.Bound, 0) {
		t.Errorf("got status %v, objective %v, bound %v", r.Status, r.Objective, r.Bound)
	}
}

func TestACrashIsAnError(t *testing.T) {
	p := testkit.Must(startWorker(t.Context()))(t)
	m, _ := asMinimised(knapsack(t.Context(), 300, 30).Matrix())
	_, err := p.ask(request{Matrix: m}, func(Result) { p.Close() })
	if err == nil || !strings.Contains(err.Error(), "ended unexpectedly") {
		t.Errorf("got %v", err)
	}
}

func TestMasterGrowsByColumns(t *testing.T) {
	master := testkit.Must(NewMaster(t.Context(), []float64{2}, []float64{math.Inf(1)}))(t)
	defer master.Close()
	for _, cost := range []float64{5, 3} {
		r := testkit.Must(master.Solve([]Column{{Cost: cost, Rows: []int32{0}, Values: []float64{1}}}))(t)
		if r.Objective != 2*cost || r.Duals[0] != cost {
			t.Errorf("with a column of cost %v: got %+v", cost, r)
		}
	}
}

// forget makes the next Find look again, with an empty cache.
func forget(t *testing.T) {
	library := testkit.Must(Find(t.Context()))(t)
	found.Store(nil)
	t.Cleanup(func() { found.Store(&library) })
	t.Setenv(PathVariable, "")
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
}

func TestTheVariableIsObeyed(t *testing.T) {
	forget(t)
	junk := filepath.Join(t.TempDir(), "libhighs.so")
	if err := os.WriteFile(junk, []byte("not a library"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{junk, junk + ".missing"} {
		t.Setenv(PathVariable, path)
		if _, err := Find(t.Context()); !errors.Is(err, ErrNotFound) || !strings.Contains(err.Error(), path) {
			t.Errorf("with %s: got %v", path, err)
		}
	}
}

func TestInstallRefusals(t *testing.T) {
	dir := t.TempDir()
	testkit.OfferWheel(t, "highsbox", Version)
	if err := Install(t.Context(), dir); err == nil || !strings.Contains(err.Error(), "SHA-256") {
		t.Errorf("a wrong download gave %v", err)
	}
	t.Setenv(NoInstallVariable, "1")
	if err := Install(t.Context(), dir); err == nil || !strings.Contains(err.Error(), "forbids") {
		t.Errorf("a forbidden download gave %v", err)
	}
	t.Setenv(NoInstallVariable, "")
	t.Setenv("PATH", dir)
	if err := Install(t.Context(), dir); err == nil || !strings.Contains(err.Error(), "no pip") {
		t.Errorf("without pip: got %v", err)
	}
	if files, _ := os.ReadDir(dir); len(files) > 0 {
		t.Errorf("the refusals left %v", files)
	}
}

func TestVersionsKnownToBeWrongAreRefused(t *testing.T) {
	for version, usable := range map[[3]int32]bool{{1, 9, 0}: false, {1, 10, 0}: true, {1, 14, 0}: false, {1, 15, 1}: true, {2, 0, 0}: true} {
		if err := checkVersion(version[0], version[1], version[2]); (err == nil) != usable {
			t.Errorf("%v: got %v", version, err)
		}
	}
}
