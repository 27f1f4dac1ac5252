package mathprog

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/model/milp"
)

func written(t *testing.T, model string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "my model.mod")
	if err := os.WriteFile(path, []byte(model), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestEveryKindOfBoundIsRead(t *testing.T) {
	testkit.Tool(t, "glpsol")
	p := testkit.Must(Translate(t.Context(), written(t, `var a; var b binary; var c integer, >= 1, <= 4; var d <= 2; var e >= 0;
		maximize goal: a + 2 * c + 7; s.t. range: 1 <= a + b <= 3; s.t. zero: c = d; s.t. least: e >= 0.5; end;`)))(t)
	inf := math.Inf(1)
	want := &milp.Matrix{
		Maximize: true, Cost: []float64{1, 0, 2, 0, 0, 7}, Integer: []bool{false, true, true, false, false, false},
		Lower: []float64{-inf, 0, 1, -inf, 0, 1}, Upper: []float64{inf, 1, 4, 2, inf, 1},
		RowLower: []float64{1, 0, 0.5}, RowUpper: []float64{3, 0, inf},
		RowStart: []int32{0, 2, 4}, Column: []int32{0, 1, 2, 3, 4}, Value: []float64{1, 1, 1, -1, 1},
	}
	if got := p.Matrix(); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestAMissingTranslatorIsNamed(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := Translate(t.Context(), written(t, "end;")); !errors.Is(err, ErrNoTranslator) {
		t.Errorf("got %v", err)
	}
}
