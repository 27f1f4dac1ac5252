package exact

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/solver"
	"github.com/eonopt/eonopt/solver/bounds"
	"github.com/eonopt/eonopt/solver/internal/record"
)

// The clock is the fake one of synctest.
func TestATurnLastsWhileItGains(t *testing.T) {
	in := testkit.Fault(t, "three")
	for gains, want := range map[int]time.Duration{0: 10 * time.Second, 1: 10 * time.Second, 5: 25 * time.Second, 99: 85 * time.Second} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), 100*time.Second)
			defer cancel()
			var credited []string
			r, ctx := newRun(ctx, in, solver.Options{Progress: func(p solver.Progress) { credited = append(credited, p.Technique) }})
			defer r.best.Stop()
			work := func(_ *run, ctx context.Context, best *record.Record) {
				for bound := 1; bound <= gains; bound++ {
					select {
					case <-time.After(4 * time.Second):
						best.Prove(bounds.Bound{Value: float64(bound)})
					case <-ctx.Done():
					}
				}
				<-ctx.Done()
			}
			began := time.Now()
			r.giveTurn(ctx, technique{name: "mine", share: 0.1, applies: func(*run) bool { return true }, work: work})
			if took := time.Since(began).Round(time.Millisecond); took != want || gains > 0 && credited[0] != "mine" {
				t.Errorf("with a gain every 4 s for %d times, the turn took %v and credited %q; want %v", gains, took, credited, want)
			}
		})
	}
}
