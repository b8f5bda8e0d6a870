// Package slurm submits what an experiment lacks as a Slurm job array, whose
// task I runs shard I. It keeps no state: the folder says which runs are missing,
// and squeue says which tasks are under way.
package slurm

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"example.com/mh/internal/atomicfile"
	"example.com/mh/internal/experiment"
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
		var queue queue
		if !options.DryRun {
			if queue, err = readQueue(ctx, a.prefix); err != nil {
				return err
			}
		}
		results, err := folder.Results()
		if err != nil {
			return err
		}
		a.fill(results, queue)
		submission = Submission{Tasks: len(a.tasks), Runs: a.runs, Active: len(queue.tasks)}
		if len(a.tasks) == 0 {
			return nil
		}
		return a.submit(ctx, &submission)
	})
	return submission, err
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
	output, err := call(ctx, submission.Command...)
	submission.Job, _, _ = strings.Cut(strings.TrimSpace(output), ";")
	return err
}

func call(ctx context.Context, words ...string) (string, error) {
	output, err := exec.CommandContext(ctx, words[0], words[1:]...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", fmt.Errorf("%s failed (%w): %s", words[0], err, strings.TrimSpace(string(exit.Stderr)))
	}
	if errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("there is no %s in PATH; use --slurm on a login node of a Slurm cluster, and --shard with other schedulers", words[0])
	}
	return string(output), err
}
