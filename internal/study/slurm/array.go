package slurm

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/support/shell"
)

// Sites cap the size of arrays and dislike short tasks.
const (
	runsPerTask   = 10
	mostByDefault = 200
)

// An array is one submission.
type array struct {
	// dir is absolute, and prefix starts the name of each of its jobs.
	dir, prefix string
	options     Options

	shards, threads int
	// tasks lists the shards to submit, and runs counts the runs that they lack.
	tasks []int
	runs  int
	// longest is the sum of the time limits in the longest task, or 0.
	longest time.Duration
}

func (a *array) fill(results *experiment.Results, queue queue) {
	total := results.Total()
	a.threads = results.Conditions.Threads
	a.shards = cmp.Or(queue.shards, min(a.options.Tasks, total), min((total+runsPerTask-1)/runsPerTask, mostByDefault))
	limits := map[int]time.Duration{}
	for _, run := range results.Missing(experiment.Shard{}) {
		if task := results.ShardOf(run, a.shards); !queue.holds(task) {
			limit := results.TimeLimit(results.Instances[run.Instance])
			if limit > 0 {
				limit += time.Second // for loading
			}
			limits[task] += limit
			a.runs, a.longest = a.runs+1, max(a.longest, limits[task])
		}
	}
	a.tasks = slices.Sorted(maps.Keys(limits))
}

// script returns the batch script. It names no configuration or instance, since
// each task reads those from the experiment's folder.
func (a *array) script() string {
	return fmt.Sprintf(`#!/bin/sh
# Written by mh bench --slurm. Each task does the missing runs of one shard.
exec %s --shard "$SLURM_ARRAY_TASK_ID/%d"
`, shell.Join(append(slices.Clone(a.options.Command), "--parallel", "1", "--out", a.dir)...), a.shards)
}

// sbatch returns the command without its script. Options go here, not on
// #SBATCH lines, which have a quoting of their own. sbatch takes the later of two
// equal options, so the user's extra ones can override those before them.
func (a *array) sbatch() []string {
	words := []string{
		"sbatch", "--ntasks=1", fmt.Sprint("--cpus-per-task=", a.threads),
		"--output=" + logPattern(a.dir), "--open-mode=append",
	}
	limit := a.options.Time
	if limit == "" && a.longest > 0 {
		limit = fmt.Sprint(int((a.longest + a.longest/10 + 3*time.Minute).Minutes()))
	}
	for _, option := range [][2]string{{"partition", a.options.Partition}, {"account", a.options.Account}, {"time", limit}} {
		if option[1] != "" {
			words = append(words, "--"+option[0]+"="+option[1])
		}
	}
	tasks := ranges(a.tasks)
	if a.options.Parallel > 0 {
		tasks += fmt.Sprint("%", a.options.Parallel)
	}
	return slices.Concat(words, a.options.Extra, []string{"--parsable", fmt.Sprint("--job-name=", a.prefix, a.shards), "--array=" + tasks})
}

// logPattern names each task's log. Slurm expands %, and nothing at all in a
// pattern that holds a backslash.
func logPattern(dir string) string {
	if strings.Contains(dir, `\`) {
		return strings.ReplaceAll(dir, `\`, `\\`) + "/slurm/tasks.log"
	}
	return strings.ReplaceAll(dir, "%", "%%") + "/slurm/%A_%a.log"
}

// ranges writes ascending numbers as 1-3,7.
func ranges(numbers []int) string {
	var parts []string
	for first := 0; first < len(numbers); {
		last := first
		for last+1 < len(numbers) && numbers[last+1] == numbers[last]+1 {
			last++
		}
		part := fmt.Sprint(numbers[first])
		if last > first {
			part += fmt.Sprint("-", numbers[last])
		}
		parts, first = append(parts, part), last+1
	}
	return strings.Join(parts, ",")
}
