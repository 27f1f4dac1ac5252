package study

import (
	"maps"
	"slices"
	"testing"

	"github.com/eonopt/eonopt/internal/domain/testkit"
)

func TestShardsBecomeRangesWithinTheClustersLimits(t *testing.T) {
	shards := []int{1, 2, 3, 5, 1000, 1001, 1002, 2500}
	for config, want := range map[string][]string{
		"":                      {"job 1-3,5,1000", "job+1000 1-2", "job+2000 500"},
		"MaxArraySize  = 40001": {"job 1-3,5,1000", "job+1000 1-2", "job+2000 500"},
		"MaxArraySize  = 1000":  {"job 1-3,5", "job+999 1-3", "job+1998 502"},
		"MaxArraySize  = 1001\nSchedulerParameters = max_array_tasks=500": {"job 1-3,5", "job+500 500", "job+1000 1-2", "job+2000 500"},
	} {
		layout := testkit.Must(newArrayLayout("job", 2500, config))(t)
		var got []string
		for _, a := range layout.split(shards) {
			got = append(got, layout.name(a.offset)+" "+a.ranges())
			if !slices.Contains(layout.names(), layout.name(a.offset)) {
				t.Errorf("%q: the queue is not searched for %s", config, layout.name(a.offset))
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", config, got, want)
		}
	}
	if _, err := newArrayLayout("job", 8, "MaxArraySize = 0"); err == nil {
		t.Error("a cluster without arrays was accepted")
	}
}

func TestScatteredShardsFitInSlurmsArgument(t *testing.T) {
	layout := testkit.Must(newArrayLayout("job", 10_000, "MaxArraySize = 40001"))(t)
	for period := 2; period <= 4; period++ {
		var shards []int
		for shard := 1; shard <= layout.shards; shard++ {
			if shard%period != 0 {
				shards = append(shards, shard)
			}
		}
		for _, a := range layout.split(shards) {
			if len(a.ranges()) >= 4096 {
				t.Errorf("without every shard in %d, an array takes %d characters", period, len(a.ranges()))
			}
		}
	}
}

func TestTheQueueNamesShardsOfEveryArray(t *testing.T) {
	shards, ids := arrayLayout{stem: "job"}.parseQueue("job 7 41\njob 8 41\njob+1000 7 42\n")
	if got := slices.Sorted(maps.Keys(shards)); !slices.Equal(got, []int{7, 8, 1007}) || !slices.Equal(ids, []string{"41", "42"}) {
		t.Errorf("got the shards %v in the arrays %v", got, ids)
	}
}
