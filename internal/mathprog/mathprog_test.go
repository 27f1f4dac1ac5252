package mathprog

import (
	"strings"
	"testing"
)

const knapsack = `
# The items.
set I;
# The weight of item ` + "`i`" + `.
#: w^{($1)}
param w_max {i in I} default 0;
var beta 'taken' {i in I} binary;
s.t. fits {k in 1..3: k != 2}:
  1 / card(I) * sum{i in I: k <= i and i < k + 2} w_max[i] * beta[i] <= (if k = 1 then 4 else -k);
`

func TestStatementsAreSetAsMathematics(t *testing.T) {
	statements, err := Parse(knapsack)
	if err != nil {
		t.Fatal(err)
	}
	text, latex, same := Text.For(statements), LaTeX.For(statements), func(s string) string { return s }
	for got, want := range map[string]string{
		text.Formula(statements[2]):    "β[i] ∈ {0, 1}",
		text.Formula(statements[3]):    "(1 / |I|) Σ{i ∈ I: k ≤ i < k + 2} w_max[i] β[i] ≤ (4 if k = 1, else -k)",
		text.Quantifier(statements[3]): "for all k ∈ {1, …, 3}: k ≠ 2",
		latex.Formula(statements[3]): `\frac{1}{|I|} \, \sum_{\substack{i \in I : \\ k \le i < k + 2}} w^{(i)} \, \beta_{i} \le ` +
			`\begin{cases} 4 & \text{if } k = 1 \\ -k & \text{otherwise} \end{cases}`,
		latex.Sentence(statements[1], same, strings.ToUpper): "The weight of item I.",
	} {
		if got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestDataLeavesOutTheDefault(t *testing.T) {
	statements, _ := Parse(knapsack)
	data := Data{
		Sets:   map[string]func(At) []int{"I": func(At) []int { return []int{1, 2, 4} }},
		Params: map[string]func(At) float64{"w_max": func(at At) float64 { return float64(at["i"]-1) / 2 }},
	}
	for i, want := range []string{"set I := 1 2 4;\n", "param w_max := [2] 0.5 [4] 1.5;\n"} {
		if got, err := data.Block(statements[i]); got != want || err != nil {
			t.Errorf("got %q, %v", got, err)
		}
	}
}

func TestAFaultyStatementIsNamed(t *testing.T) {
	for _, source := range []string{"set I", "s.t. a: x[1 <= 2;", "var x {I};", "table t;", "param p := ;"} {
		if _, err := Parse(source); err == nil || !strings.Contains(err.Error(), source) {
			t.Errorf("%s: got %v", source, err)
		}
	}
}
