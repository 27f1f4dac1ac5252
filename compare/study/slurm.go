package study

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/eonopt/eonopt/internal/text"
)

// A Batch says how to run a study under Slurm.
type Batch struct {
	Shards int
	// Command runs the study in this folder. Each job adds --shard or --report-only.
	Command []string
	// Options go to sbatch for every job, such as "--partition=main".
	Options []string
}

// A Submission is what Submit did.
type Submission struct {
	Shards []int // those submitted
	Queued int   // those that were in the queue already

	// The jobs' ids, empty if nothing was submitted. Several arrays have commas between them.
	Array, Report string
}

// Submit submits, as job arrays, the shards that have runs missing and are not
// in the queue, and a job that writes the report after them. It installs the
// solvers that the methods need first, since the nodes may have no network.
func (f *Folder) Submit(ctx context.Context, b Batch) (s Submission, err error) {
	dir, err := filepath.Abs(f.dir)
	if err != nil {
		return s, err
	}
	// A cluster that does not show its configuration is taken to have the defaults.
	config, _ := slurm(ctx, "", "scontrol", "show", "config")
	layout, err := newArrayLayout(fmt.Sprintf("eonopt-%.8s-%d", digest([]byte(dir)), b.Shards), b.Shards, config)
	if err != nil {
		return s, err
	}
	// The queue is read first: a shard that leaves it later has its runs in the index.
	queue, err := slurm(ctx, "", "squeue", "--all", "--noheader", "--array", "--name="+strings.Join(layout.names(), ","), "--format=%j %K %F")
	if err != nil {
		return s, err
	}
	queued, waitFor := layout.parseQueue(queue)
	s.Queued = len(queued)
	shards, err := f.unfinishedShards(ctx, b.Shards)
	shards = slices.DeleteFunc(shards, func(shard int) bool { return queued[shard] })
	if err != nil || len(shards) == 0 {
		return s, err
	}
	if err := errors.Join(f.prepare(ctx), os.MkdirAll(filepath.Join(dir, "slurm"), 0o777)); err != nil {
		return s, err
	}
	submit := func(last, log string, options ...string) (string, error) {
		log = filepath.Join(strings.ReplaceAll(dir, "%", "%%"), "slurm", log)
		options = slices.Concat([]string{"--parsable", "--output=" + log, "--cpus-per-task=" + strconv.Itoa(f.threads)}, b.Options, options)
		answer, err := slurm(ctx, "#!/bin/sh\nexec "+text.ShellLine(b.Command...)+" "+last+"\n", "sbatch", options...)
		id, _, _ := strings.Cut(answer, ";")
		return id, err
	}
	var ids []string
	for _, a := range layout.split(shards) {
		shard := fmt.Sprintf(`--shard "$((SLURM_ARRAY_TASK_ID + %d))/%d"`, a.offset, b.Shards)
		id, err := submit(shard, "%A_%a.out", "--job-name="+layout.name(a.offset), "--array="+a.ranges())
		if err != nil {
			return s, err
		}
		ids = append(ids, id)
		s.Shards, s.Array = append(s.Shards, a.shards...), strings.Join(ids, ",")
	}
	s.Report, err = submit("--report-only", "%j.out", "--job-name="+layout.stem+"-report", "--dependency=afterany:"+strings.Join(append(waitFor, ids...), ":"))
	return s, err
}

// unfinishedShards returns, in order, the shards that have runs missing.
func (f *Folder) unfinishedShards(ctx context.Context, shards int) ([]int, error) {
	x, err := f.backlog(ctx)
	if err != nil {
		return nil, err
	}
	unfinished := map[int]bool{}
	for number := 0; number < f.instances && len(unfinished) < shards && ctx.Err() == nil; number++ {
		if len(x.pending(f.place(number))) > 0 {
			unfinished[shardOf(number, shards)] = true
		}
	}
	return slices.Sorted(maps.Keys(unfinished)), ctx.Err()
}

func slurm(ctx context.Context, stdin, program string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(stdin), &stderr
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s failed (%w): %s", program, err, cmp.Or(strings.TrimSpace(stderr.String()), "is this a node of a Slurm cluster?"))
	}
	return strings.TrimSpace(string(output)), nil
}
