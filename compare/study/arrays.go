package study

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// mostTasks is the highest index of a job array under Slurm's default
// MaxArraySize. Any subset of so few, written as ranges, is also shorter than
// the 4,096 characters that Slurm accepts.
const mostTasks = 1000

// An arrayLayout spreads shards over job arrays. A task's shard is its index
// plus its array's offset, which the job's name holds.
type arrayLayout struct {
	stem          string // of the jobs' names
	shards, tasks int    // in all, and the most in an array
}

var (
	maxArraySize  = regexp.MustCompile(`MaxArraySize\s*=\s*(\d+)`)
	maxArrayTasks = regexp.MustCompile(`max_array_tasks=(\d+)`)
)

// newArrayLayout keeps to the limits in the output of "scontrol show config".
func newArrayLayout(stem string, shards int, config string) (arrayLayout, error) {
	setting := func(pattern *regexp.Regexp, otherwise int) int {
		if match := pattern.FindStringSubmatch(config); match != nil {
			if n, err := strconv.Atoi(match[1]); err == nil {
				return n
			}
		}
		return otherwise
	}
	tasks := min(mostTasks, setting(maxArraySize, mostTasks+1)-1, setting(maxArrayTasks, mostTasks))
	if tasks < 1 {
		return arrayLayout{}, errors.New("this cluster allows no job arrays; submit a job for each shard, with --shard I/N")
	}
	return arrayLayout{stem, shards, tasks}, nil
}

func (l arrayLayout) name(offset int) string {
	if offset == 0 {
		return l.stem
	}
	return fmt.Sprint(l.stem, "+", offset)
}

func (l arrayLayout) names() (names []string) {
	for offset := 0; offset < l.shards; offset += l.tasks {
		names = append(names, l.name(offset))
	}
	return names
}

// parseQueue reads lines of a job's name, a task's index and its array's id.
func (l arrayLayout) parseQueue(queue string) (shards map[int]bool, arrays []string) {
	shards = map[int]bool{}
	for line := range strings.Lines(queue) {
		var name, id string
		var task int
		if _, err := fmt.Sscan(line, &name, &task, &id); err != nil {
			continue
		}
		offset, _ := strconv.Atoi(strings.TrimPrefix(name, l.stem)) // the first array has none
		shards[offset+task] = true
		if !slices.Contains(arrays, id) {
			arrays = append(arrays, id)
		}
	}
	return shards, arrays
}

// An array is the shards of one job array, in order.
type array struct {
	offset int
	shards []int
}

// split takes shards in order.
func (l arrayLayout) split(shards []int) (arrays []array) {
	for _, shard := range shards {
		offset := (shard - 1) / l.tasks * l.tasks
		if len(arrays) == 0 || arrays[len(arrays)-1].offset != offset {
			arrays = append(arrays, array{offset: offset})
		}
		last := &arrays[len(arrays)-1]
		last.shards = append(last.shards, shard)
	}
	return arrays
}

// ranges returns the tasks' indices as sbatch takes them: "1-3,7".
func (a array) ranges() string {
	var parts []string
	for rest := a.shards; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n] == rest[0]+n {
			n++
		}
		part := strconv.Itoa(rest[0] - a.offset)
		if n > 1 {
			part += "-" + strconv.Itoa(rest[n-1]-a.offset)
		}
		parts, rest = append(parts, part), rest[n:]
	}
	return strings.Join(parts, ",")
}
