package milp

import "math"

// Linear is a variable, a constant or an expression.
type Linear interface {
	addTo(e *Expr, factor float64)
}

// A Var is a variable of a model, and its index in a vector of values.
type Var int32

// A Const is a number where a Linear is expected.
type Const float64

// A Term is a variable with its coefficient.
type Term struct {
	Var  Var
	Coef float64
}

// An Expr is a sum of terms and a constant. The zero value is 0.
type Expr struct {
	Terms    []Term
	Constant float64
}

func (v Var) addTo(e *Expr, factor float64)   { e.Terms = append(e.Terms, Term{v, factor}) }
func (c Const) addTo(e *Expr, factor float64) { e.Constant += factor * float64(c) }

func (e Expr) addTo(sum *Expr, factor float64) {
	for _, t := range e.Terms {
		sum.Terms = append(sum.Terms, Term{t.Var, factor * t.Coef})
	}
	sum.Constant += factor * e.Constant
}

// Add adds factor times x to the expression.
func (e *Expr) Add(factor float64, x Linear) { x.addTo(e, factor) }

// Sum returns the sum of its arguments.
func Sum(xs ...Linear) (sum Expr) {
	for _, x := range xs {
		sum.Add(1, x)
	}
	return sum
}

// Times returns factor times x.
func Times[N int | float64](factor N, x Linear) (product Expr) {
	product.Add(float64(factor), x)
	return product
}

// Not returns 1 - x.
func Not(x Linear) Expr { return Sum(Const(1), Times(-1, x)) }

// Value evaluates x.
func Value(x Linear, values []float64) float64 {
	e := Sum(x)
	for _, t := range e.Terms {
		e.Constant += t.Coef * values[t.Var]
	}
	return e.Constant
}

// Int evaluates x and rounds it, as a solver's integers are only nearly whole.
func Int(x Linear, values []float64) int { return int(math.Round(Value(x, values))) }

// Set gives a value to x if it is a variable, and otherwise does nothing.
func Set[N int | float64](x Linear, value N, values []float64) {
	if v, ok := x.(Var); ok {
		values[v] = float64(value)
	}
}
