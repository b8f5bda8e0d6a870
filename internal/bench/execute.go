package bench

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/mh/internal/experiment"
)

// toldFailures keeps a fault in every run from flooding the terminal.
const toldFailures = 10

// A Batch is some runs of a plan that this process does.
type Batch struct {
	bench *Bench
	plan  *experiment.Plan
	runs  []experiment.Run
	// Workers is the number of runs at a time.
	Workers int

	mutex        sync.Mutex
	began        time.Time
	done, failed int
	// work is the weight of all runs; those that have ended weighed worked, and
	// took the time spent.
	work, worked float64
	spent        time.Duration
}

// Batch prepares runs for a number of workers, or for all cores if that is 0.
func (b *Bench) Batch(plan *experiment.Plan, runs []experiment.Run, workers int) *Batch {
	if workers == 0 {
		workers = runtime.GOMAXPROCS(0) / plan.Conditions.Threads
	}
	batch := &Batch{bench: b, plan: plan, runs: runs, Workers: max(1, min(workers, len(runs))), began: time.Now()}
	for _, run := range runs {
		batch.work += batch.weight(run)
	}
	return batch
}

// Execute does the runs and keeps each as it ends. It tells of the first few
// that fail, and goes on. It stops when ctx ends, or a record cannot be kept.
func (b *Batch) Execute(ctx context.Context, tell func(message string)) error {
	// Were every processor of Go's busy with a run, the timers that end runs
	// would wait their turn.
	if busy := b.Workers * b.plan.Conditions.Threads; b.plan.Conditions.Time != "" && busy >= runtime.GOMAXPROCS(0) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(busy + 1))
	}
	journal := b.bench.Folder.Journal(b.plan)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(b.Workers)
	for _, run := range b.runs {
		if ctx.Err() != nil {
			break
		}
		group.Go(func() error {
			began := time.Now()
			record := b.bench.Run(ctx, b.plan, run)
			if record == nil {
				return nil
			}
			if err := journal.Append(run, record); err != nil {
				return err
			}
			if failed := b.count(run, record, time.Since(began)); record.Failed() && failed <= toldFailures {
				tell(fmt.Sprintf("%s failed: %s", b.plan.Describe(run), strings.Join(strings.Fields(record.Error), " ")))
			}
			return nil
		})
	}
	return errors.Join(group.Wait(), journal.Close())
}

// count notes that a run has ended, and returns how many have failed.
func (b *Batch) count(run experiment.Run, record *experiment.Record, took time.Duration) (failed int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.done++
	b.worked, b.spent = b.worked+b.weight(run), b.spent+took
	if record.Failed() {
		b.failed++
	}
	return b.failed
}

// weight is a run's time limit in seconds, or else the size of its instance.
func (b *Batch) weight(run experiment.Run) float64 {
	instance := b.plan.Instances[run.Instance]
	if limit := b.plan.TimeLimit(instance); limit > 0 {
		return limit.Seconds()
	}
	return float64(instance.Size * max(instance.Machines, 1))
}

// Progress may be called at any time.
func (b *Batch) Progress() Progress {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	progress := Progress{Done: b.done, Failed: b.failed, Total: len(b.runs), Left: -1}
	pace := float64(time.Second)
	if b.worked > 0 {
		pace = float64(b.spent) / b.worked
	} else if b.plan.Conditions.Time == "" {
		return progress
	}
	workers := time.Duration(b.Workers)
	underWay := max(0, time.Since(b.began)*workers-b.spent)
	progress.Left = max(0, time.Duration(pace*(b.work-b.worked))-underWay) / workers
	return progress
}
