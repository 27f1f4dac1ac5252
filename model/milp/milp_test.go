package milp

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"
)

func sample() *Model {
	m := New(context.Background(), "a sample")
	x := m.Binary(&Symbol{Name: "x", Says: "it is chosen"}, At('d', 1))
	y := m.Var(&Symbol{Name: "y", Kind: Integer, Says: "how many"}, At('d', 1), 0, 9)
	m.Require(&Family{Name: "link", Says: "Only if chosen."}, At('d', 1), Sum(y, y), AtMost, Sum(Times(7, x), Const(1)))
	m.Maximize(&Family{Name: "gain", Says: "Maximise the gain."}, Sum(y, Times(-0.5, x), Const(2)))
	return m
}

func ExampleModel_WriteLP() {
	if err := sample().WriteLP(os.Stdout); err != nil {
		panic(err)
	}
	// Output:
	// \ a sample
	// \
	// \ Objective: Maximise the gain.
	// \
	// \ Variables
	// \   x (1 binary): it is chosen
	// \   y (1 integer): how many
	// \   one (1 continuous): fixed at 1, to carry a constant
	// \
	// \ Constraints
	// \   link (1): Only if chosen.
	// \
	// Maximize
	//  objective: y_d1 - 0.5 x_d1 + 2 one
	// Subject To
	//  link_d1: 2 y_d1 - 7 x_d1 <= 1
	// Bounds
	//  0 <= y_d1 <= 9
	//  1 <= one <= 1
	// Binaries
	//  x_d1
	// Generals
	//  y_d1
	// End
}

var solutionFiles = map[string]string{
	"HiGHS":  "Model status\nOptimal\n\n# Columns 3\nx_d1 1\ny_d1 4\none 1\n# Rows 1\nlink_d1 1\n# Dual solution values\nx_d1 0\n",
	"CBC":    "Optimal - objective value 5.5\n      0 x_d1    1    -0.5\n**    1 y_d1    4    1\n  2 one 1 2\n",
	"GLPK":   "c Problem:\ns mip 1 3 o -5.5\ni 1 1\nj 1 1\nj 2 4\nj 3 1\ne o f\n",
	"GLPK's": "c from the LP file\ns mip 1 3 o 5.5\ni 1 1\nj 1 4\nj 2 1\nj 3 1\ne o f\n",
	"CPLEX":  `<variables><variable name="x_d1" index="0" value="1"/><variable name="y_d1" index="1" value="4"/><variable name="one" index="2" value="1"/>`,
	"a list": "\ufeffx_d1,1\r\ny_d1 = 4\r\none;1",
}

func TestReadValues(t *testing.T) {
	for name, file := range solutionFiles {
		if got, err := sample().ReadValues(strings.NewReader(file)); err != nil || !slices.Equal(got, []float64{1, 4, 1}) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
	for file, other := range map[string]bool{"x_d2 1": true, "s mip 1 2 o 0\nj 1 1\nj 2 1\n": true, "x_d1 yes": false, "x_d1": false, "hello": false} {
		if _, err := sample().ReadValues(strings.NewReader(file)); err == nil || errors.Is(err, ErrOtherModel) != other {
			t.Errorf("%q: got %v", file, err)
		}
	}
}

func FuzzReadValues(f *testing.F) {
	for _, file := range solutionFiles {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		if values, err := sample().ReadValues(strings.NewReader(file)); err == nil && len(values) != 3 {
			t.Errorf("got %v", values)
		}
	})
}
