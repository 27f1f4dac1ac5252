package main

import (
	"os"
	"os/exec"
	"testing"

	"github.com/eonopt/eonopt/internal/domain/testkit"
)

// The second submission finds every shard queued, and the third the one whose
// journal has been removed.
const slurmScript = `
echo '{problem: multicast, traffic: {demands: [30, 60]}, methods: [spt-ff, wdfmra], repeats: 6}' > "my study.yaml"
submit() { eonopt study "my study.yaml" -o "on slurm" --slurm --shards 3 --partition main --time 5 --mem 0; }
drain() { for _ in $(seq 600); do test -z "$(squeue --noheader)" && return; sleep 0.2; done; exit 1; }
rows() { cut -d, -f1-6,8- "$1/results.csv"; }
scontrol update PartitionName=main State=DOWN
submit
submit
squeue --noheader --format='limit %l' | sort -u
scontrol update PartitionName=main State=UP
drain
eonopt study "my study.yaml" -o whole > /dev/null
test "$(rows whole)" = "$(rows "on slurm")" && echo same rows
rm "on slurm/runs/$(ls "on slurm/runs" | head -n 1)" "on slurm/results.csv"
submit
drain
test "$(rows whole)" = "$(rows "on slurm")" && echo same again
submit | tail -n 1
`

// More shards than an array may hold wait in a hidden partition, which squeue
// shows to other users than root only with --all. Then one of the last is let run.
const manyShardsScript = `
echo '{problem: multicast, traffic: {demands: 2}, methods: [milp], repeats: 2500}' > many.yaml
submit() { eonopt study many.yaml -o many --slurm --shards 2500 --partition hidden --mem 0; }
scontrol create PartitionName=hidden Nodes=ALL Hidden=YES State=DOWN
EONOPT_HIGHS=nowhere submit 2>&1 | cut -c 1-27
submit
submit
last=$(squeue --all --noheader --format='%j %F' | sed -n 's/.*+2000 //p')_500
scontrol update JobId=$last Partition=main
for _ in $(seq 600); do test -e many/results.csv && break; sleep 0.2; done
tail -n +2 many/results.csv | awk -F, '{print "repeat", $(NF-1)}'
scancel --partition hidden
`

func TestAStudyRunsUnderSlurm(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("nothing here is concurrent")
	}
	testkit.Tool(t, "slurmctld")
	if os.Geteuid() != 0 {
		testkit.Skip(t, "needs root to start Slurm")
	}
	cmd := exec.CommandContext(t.Context(), testkit.Shared(t, "one-node-slurm"), "sh", "-ec", slurmScript+manyShardsScript)
	cmd.Dir = t.TempDir()
	output, err := cmd.CombinedOutput()
	want := `Submitted 3 of 3 shards as job …
		Still in the queue: 3 shards.
		limit 5:00
		same rows
		Submitted 1 of 3 shards as job …
		same again
		24 of 24 runs are done.…
		eonopt: HiGHS was not found
		Submitted 2500 of 2500 shards as job …,…,…, and the report as job …
		Still in the queue: 2500 shards.
		repeat 2500`
	if err != nil || !shows(string(output), want) {
		t.Errorf("%v:\n%s", err, output)
	}
}
