// Package cores tells how many cores the program may use.
package cores

import (
	"os"
	"strconv"
)

// Allocated returns the cores that Slurm has given this task, or zero outside a
// job. Many clusters do not enforce an allocation, so the system may offer more.
func Allocated() int {
	for _, name := range []string{"SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"} {
		if n, err := strconv.Atoi(os.Getenv(name)); err == nil && n > 0 {
			return n
		}
	}
	return 0
}

// Within returns the cores that are wanted, or the allocation if that is less.
func Within(wanted int) int {
	if allocated := Allocated(); allocated > 0 {
		return min(wanted, allocated)
	}
	return wanted
}
