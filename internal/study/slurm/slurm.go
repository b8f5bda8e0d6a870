// Package slurm submits what an experiment lacks as a Slurm job array, whose
// task I runs shard I. The folder says which runs are missing and which clusters
// have been used, and squeue says which tasks are under way.
package slurm

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/support/atomicfile"
)

// Options say how to submit.
type Options struct {
	// Partition, Account and Time go to sbatch, and so does each of Extra.
	Partition, Account, Time string
	Extra                    []string
	// Tasks is the size of the array, or 0 for a default.
	Tasks int
	// Parallel is the most tasks that run at a time, or 0 for no limit.
	Parallel int
	// Command is mh bench with the flags that a task needs besides --out and --shard.
	Command []string
	// Resubmit cancels the tasks that are still pending, and submits them anew.
	Resubmit bool
	// DryRun writes the script, and leaves Slurm alone.
	DryRun bool
}

// A Submission says what was done.
type Submission struct {
	// Job is Slurm's id, if anything was submitted.
	Job string
	// Tasks and Runs count what was submitted, or would be.
	Tasks, Runs int
	// Active counts earlier tasks that are still waiting or running.
	Active int
	// Warnings tell of earlier tasks that may never start.
	Warnings []string
	// Command is the call of sbatch.
	Command []string
}

// Submit submits the shards that lack runs and are not in the queue.
func Submit(ctx context.Context, folder *experiment.Folder, options Options) (submission Submission, err error) {
	dir, err := filepath.Abs(folder.Dir)
	if err == nil {
		dir, err = filepath.EvalSymlinks(dir)
	}
	if err != nil {
		return submission, err
	}
	a := array{dir: dir, prefix: fmt.Sprintf("mh-%.5x-", sha256.Sum256([]byte(dir))), options: options}
	err = folder.Locked(func() error {
		// The queue is asked first, so that a task which ends meanwhile is not repeated.
		queue, err := a.queue(ctx)
		if err != nil {
			return err
		}
		results, err := folder.Results()
		if err != nil {
			return err
		}
		a.fill(results, queue)
		submission = Submission{Tasks: len(a.tasks), Runs: a.runs, Active: len(queue.tasks), Warnings: queue.warnings(options.Partition)}
		if len(a.tasks) == 0 {
			return nil
		}
		return a.submit(ctx, &submission)
	})
	return submission, err
}

// queue returns the experiment's tasks, less those that are to be submitted anew.
func (a *array) queue(ctx context.Context) (queue, error) {
	clusters, err := a.clusters()
	if err != nil || a.options.DryRun {
		return queue{}, err
	}
	q, err := readQueue(ctx, a.prefix, clusters)
	if err != nil || !a.options.Resubmit {
		return q, err
	}
	if err := q.cancelPending(ctx); err != nil {
		return q, err
	}
	return readQueue(ctx, a.prefix, clusters) // Some may have started meanwhile.
}

func (a *array) submit(ctx context.Context, submission *Submission) error {
	script := filepath.Join(a.dir, "slurm", "job.sh")
	if err := os.MkdirAll(filepath.Dir(script), 0o777); err != nil {
		return err
	}
	if err := atomicfile.Write(script, []byte(a.script())); err != nil {
		return err
	}
	submission.Command = append(a.sbatch(), script)
	if a.options.DryRun {
		return nil
	}
	output, err := call(ctx, os.Environ(), submission.Command[0], submission.Command[1:]...)
	if err != nil {
		if most, known := a.mostTasks(ctx); known && slices.Max(a.tasks) > most {
			return a.tooLarge(most, err)
		}
		return err
	}
	job, cluster, _ := strings.Cut(strings.TrimSpace(output), ";")
	submission.Job = job
	return a.remember(cluster)
}

var arrayLimit = regexp.MustCompile(`(MaxArraySize\s*|max_array_tasks)=\s*(\d+)`)

// mostTasks asks the cluster for the largest array that it takes, of tasks from 1 up.
func (a *array) mostTasks(ctx context.Context) (most int, known bool) {
	cluster, _, _ := strings.Cut(a.targets(), ",")
	configuration, _ := ask(ctx, cluster, "scontrol", "show", "config") // Without it, sbatch's own message must do.
	for _, match := range arrayLimit.FindAllStringSubmatch(configuration, -1) {
		limit, _ := strconv.Atoi(match[2])
		if strings.HasPrefix(match[1], "MaxArraySize") {
			limit-- // It counts the index 0.
		}
		if !known || limit < most {
			most, known = limit, true
		}
	}
	return most, known
}

func (a *array) tooLarge(most int, refusal error) error {
	if most < 1 {
		return fmt.Errorf("this cluster allows no job arrays (MaxArraySize); submit jobs of your own with --shard: %w", refusal)
	}
	return fmt.Errorf("an array of %d tasks is more than this cluster allows (MaxArraySize, max_array_tasks); "+
		"give --slurm-tasks %d or fewer, and each task does more runs: %w", a.shards, most, refusal)
}
