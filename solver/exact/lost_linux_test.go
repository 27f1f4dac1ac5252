package exact_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/eonopt/eonopt/instances/generate"
	"github.com/eonopt/eonopt/instances/verify"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/solver"
	"github.com/eonopt/eonopt/solver/exact"
	"github.com/eonopt/eonopt/solver/highs"
)

// killWorkers kills this program's own HiGHS workers until it has met the given
// number, or the context ends.
func killWorkers(ctx context.Context, number int) {
	for killed := map[int]bool{}; len(killed) < number && ctx.Err() == nil; time.Sleep(time.Millisecond) {
		processes, _ := os.ReadDir("/proc")
		for _, p := range processes {
			pid, err := strconv.Atoi(p.Name())
			status, _ := os.ReadFile("/proc/" + p.Name() + "/status")
			if err != nil || !bytes.Contains(status, fmt.Appendf(nil, "PPid:\t%d\n", os.Getpid())) {
				continue
			}
			if environment, _ := os.ReadFile("/proc/" + p.Name() + "/environ"); bytes.Contains(environment, []byte("EONOPT_HIGHS_WORKER=")) {
				killed[pid] = syscall.Kill(pid, syscall.SIGKILL) == nil
			}
		}
	}
}

func TestThePlanAndBoundOutliveTheSolver(t *testing.T) {
	testkit.Must(highs.Find(t.Context()))(t)
	in, _, err := generate.Generate(generate.NewMulticast(), generate.Settings{Demands: 60, Slots: 16, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	go func() {
		killWorkers(ctx, 2) // a second worker shows that the first one's death was noticed
		cancel()
	}()
	s := testkit.Must(exact.Solve(ctx, in, solver.Options{Threads: 2}))(t)
	if !s.Status.HasPlan() || !verify.Check(in, s).Valid() || s.Bound == nil || !strings.Contains(s.Note, "the HiGHS process ended unexpectedly") {
		t.Errorf("the status is %s, the bound %v and the note %q", s.Status, s.Bound, s.Note)
	}
}
