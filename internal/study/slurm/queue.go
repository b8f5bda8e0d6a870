package slurm

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A queue holds the tasks of one experiment that are waiting or running.
type queue struct {
	// shards is the size of their array, which the job's name ends with.
	shards int
	tasks  map[int]task
}

type task struct {
	// id is JOB_INDEX, and cluster is empty for the local one.
	id, cluster, partition string
	pending                bool
	// reason is Slurm's word for why the task is pending.
	reason string
}

// readQueue asks each cluster for the jobs whose names start with prefix.
func readQueue(ctx context.Context, prefix string, clusters []string) (queue, error) {
	q := queue{tasks: map[int]task{}}
	for _, cluster := range clusters {
		output, err := ask(ctx, cluster, "squeue", "--me", "--all", "--array", "--noheader", "--format=%j %K %T %i %P %r")
		if err != nil {
			return q, err
		}
		for line := range strings.Lines(output) {
			var shards, index int
			var state string
			t := task{cluster: cluster}
			if _, err := fmt.Sscanf(line, prefix+"%d %d %s %s %s %s", &shards, &index, &state, &t.id, &t.partition, &t.reason); err == nil && !ended(state) {
				t.pending, t.reason = state == "PENDING", strings.TrimSuffix(t.reason, ",")
				q.shards, q.tasks[index] = shards, t
			}
		}
	}
	return q, nil
}

func (q queue) holds(index int) bool {
	_, ok := q.tasks[index]
	return ok
}

// ended reports whether a task in this state will do no more runs.
func ended(state string) bool {
	switch state {
	case "COMPLETING", "COMPLETED", "CANCELLED", "FAILED", "TIMEOUT", "NODE_FAIL", "OUT_OF_MEMORY", "BOOT_FAIL", "DEADLINE", "PREEMPTED":
		return true
	}
	return false
}

// cancelPending cancels the tasks that have not started.
func (q queue) cancelPending(ctx context.Context) error {
	ids := map[string][]string{}
	for _, t := range q.tasks {
		if t.pending {
			ids[t.cluster] = append(ids[t.cluster], t.id)
		}
	}
	for cluster, ids := range ids {
		if _, err := ask(ctx, cluster, "scancel", append([]string{"--state=PENDING"}, ids...)...); err != nil {
			return err
		}
	}
	return nil
}

var (
	// ordinaryWait matches Slurm's reasons for a wait that ends by itself.
	ordinaryWait = regexp.MustCompile(`^(None|Priority|Resources|BeginTime|JobArrayTaskLimit|Nodes|Prolog|Cleaning)$`)
	// endlessWait matches those for a wait that lasts until the job or the cluster is changed.
	endlessWait = regexp.MustCompile(`^Partition(TimeLimit|NodeLimit|Config)$|^(Invalid|Bad|QOSMin)|NotAllowed$|NeverSatisfied$|PerJob(Limit)?$`)
)

// warnings tells of pending tasks that are held up, or wait in another partition
// than the one that is now wanted.
func (q queue) warnings(partition string) (warnings []string) {
	counts := map[string]int{}
	for _, t := range q.tasks {
		switch {
		case !t.pending:
		case endlessWait.MatchString(t.reason):
			counts[fmt.Sprintf("can never start in the partition %s (Slurm's reason is %s)", t.partition, t.reason)]++
		case partition != "" && partition != t.partition:
			counts[fmt.Sprintf("went to the partition %s, not %s", t.partition, partition)]++
		case !ordinaryWait.MatchString(t.reason):
			counts[fmt.Sprintf("cannot start for now (Slurm's reason is %s)", t.reason)]++
		}
	}
	for trouble, count := range counts {
		warnings = append(warnings, strconv.Itoa(count)+" of the waiting tasks "+trouble+
			"; add --slurm-resubmit to cancel all that wait, and submit them anew with this call's --slurm-partition, --slurm-time and other options")
	}
	slices.Sort(warnings)
	return warnings
}
