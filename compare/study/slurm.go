package study

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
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
	Shards        []int  // those submitted
	Queued        int    // those that were in the queue already
	Array, Report string // the jobs' ids; empty if nothing was submitted
}

// Submit submits, as a job array, the shards that have runs missing and are not
// in the queue, and a job that writes the report after them.
func (f *Folder) Submit(ctx context.Context, b Batch) (s Submission, err error) {
	dir, err := filepath.Abs(f.dir)
	if err != nil {
		return s, err
	}
	// The queue is read first: a shard that leaves it later has its runs in the index.
	name := fmt.Sprintf("eonopt-%.8s-%d", digest([]byte(dir)), b.Shards)
	queue, err := slurm(ctx, "", "squeue", "--noheader", "--array", "--name="+name, "--format=%K %F")
	if err != nil {
		return s, err
	}
	queued, waitFor := parseQueue(queue)
	x, err := f.backlog(ctx)
	if err != nil {
		return s, err
	}
	var tasks []string
	for i := 1; i <= b.Shards; i++ {
		if _, missing, err := x.count(ctx, Shard{i, b.Shards}); err != nil {
			return s, err
		} else if queued[i] {
			s.Queued++
		} else if missing > 0 {
			s.Shards, tasks = append(s.Shards, i), append(tasks, strconv.Itoa(i))
		}
	}
	if len(tasks) == 0 {
		return s, nil
	}
	if err := os.MkdirAll(filepath.Join(dir, "slurm"), 0o777); err != nil {
		return s, err
	}
	submit := func(last, log string, options ...string) (string, error) {
		log = filepath.Join(strings.ReplaceAll(dir, "%", "%%"), "slurm", log)
		options = slices.Concat([]string{"--parsable", "--output=" + log, "--cpus-per-task=" + strconv.Itoa(f.threads)}, b.Options, options)
		answer, err := slurm(ctx, "#!/bin/sh\nexec "+text.ShellLine(b.Command...)+" "+last+"\n", "sbatch", options...)
		id, _, _ := strings.Cut(answer, ";")
		return id, err
	}
	s.Array, err = submit(fmt.Sprintf(`--shard "$SLURM_ARRAY_TASK_ID/%d"`, b.Shards), "%A_%a.out", "--job-name="+name, "--array="+strings.Join(tasks, ","))
	if err == nil {
		s.Report, err = submit("--report-only", "%j.out", "--job-name="+name+"-report", "--dependency=afterany:"+strings.Join(append(waitFor, s.Array), ":"))
	}
	return s, err
}

func parseQueue(queue string) (tasks map[int]bool, arrays []string) {
	tasks = map[int]bool{}
	for line := range strings.Lines(queue) {
		var task int
		var array string
		if _, err := fmt.Sscan(line, &task, &array); err == nil {
			if tasks[task] = true; !slices.Contains(arrays, array) {
				arrays = append(arrays, array)
			}
		}
	}
	return tasks, arrays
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
