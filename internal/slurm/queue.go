package slurm

import (
	"context"
	"fmt"
	"strings"
)

// A queue holds the tasks of one experiment that are waiting or running.
type queue struct {
	// shards is the size of their array, which the job's name ends with.
	shards int
	tasks  map[int]bool
}

func readQueue(ctx context.Context, prefix string) (queue, error) {
	output, err := call(ctx, "squeue", "--me", "--all", "--array", "--noheader", "--format=%j %K %T")
	q := queue{tasks: map[int]bool{}}
	for line := range strings.Lines(output) {
		var shards, task int
		var state string
		if _, err := fmt.Sscanf(line, prefix+"%d %d %s", &shards, &task, &state); err == nil && !ended(state) {
			q.shards, q.tasks[task] = shards, true
		}
	}
	return q, err
}

// ended reports whether a task in this state will do no more runs.
func ended(state string) bool {
	switch state {
	case "COMPLETING", "COMPLETED", "CANCELLED", "FAILED", "TIMEOUT", "NODE_FAIL", "OUT_OF_MEMORY", "BOOT_FAIL", "DEADLINE", "PREEMPTED":
		return true
	}
	return false
}
