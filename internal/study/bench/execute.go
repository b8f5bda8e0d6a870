package bench

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/mh/internal/study/experiment"
)

const (
	// toldFailures keeps a fault in every run from flooding the terminal.
	toldFailures = 10
	// mostProcessors bounds what is asked of Go's scheduler, which allocates for each.
	mostProcessors = 1024
)

// A Batch is some runs of a design that this process does.
type Batch struct {
	bench  *Bench
	design *experiment.Design
	runs   []experiment.Run
	// Parallel is the number of runs at a time.
	Parallel int

	mutex        sync.Mutex
	began        time.Time
	done, failed int
	// work is the sum of [Batch.weight] over all runs, and worked over those that have
	// ended. spent is the time that the ended ones took.
	work, worked float64
	spent        time.Duration
}

// Parallel returns the number of runs at a time: as asked, or for 0 as many as
// fill the cores. It warns if runs with a time limit would have to share them.
func (b *Bench) Parallel(conditions experiment.Conditions, asked int) int {
	cores, threads := runtime.GOMAXPROCS(0), max(1, conditions.Threads)
	parallel := cmp.Or(asked, max(1, cores/threads))
	if conditions.Time != "" && parallel > cores/threads {
		b.Warn(fmt.Sprintf("--parallel %d with --threads %d needs more than the %s here, so each run gets less than its --time",
			parallel, threads, experiment.Count(cores, "core")))
	}
	return parallel
}

// Batch prepares runs to be done, at most parallel of them at a time.
func (b *Bench) Batch(design *experiment.Design, runs []experiment.Run, parallel int) *Batch {
	batch := &Batch{bench: b, design: design, runs: runs, Parallel: max(1, min(parallel, len(runs))), began: time.Now()}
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
	busy := min(b.Parallel*min(b.design.Conditions.Threads, mostProcessors), mostProcessors)
	if b.design.Conditions.Time != "" && busy >= runtime.GOMAXPROCS(0) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(busy + 1))
	}
	journal := b.bench.Folder.Journal(b.design)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(b.Parallel)
	for _, run := range b.runs {
		if ctx.Err() != nil {
			break
		}
		group.Go(func() error {
			began := time.Now()
			record := b.bench.Run(ctx, b.design, run)
			if record == nil {
				return nil
			}
			if err := journal.Append(run, record); err != nil {
				return err
			}
			if failed := b.count(run, record, time.Since(began)); record.Failed() && failed <= toldFailures {
				tell(fmt.Sprintf("%s failed: %s", b.design.Describe(run), strings.Join(strings.Fields(record.Error), " ")))
			}
			return nil
		})
	}
	return cmp.Or(group.Wait(), journal.Close())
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
	instance := b.design.Instances[run.Instance]
	if limit := b.design.TimeLimit(instance); limit > 0 {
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
	} else if b.design.Conditions.Time == "" {
		return progress
	}
	underWay := max(0, time.Since(b.began)*time.Duration(b.Parallel)-b.spent)
	progress.Left = max(0, time.Duration(pace*(b.work-b.worked))-underWay) / time.Duration(b.Parallel)
	return progress
}

// Progress is how far some runs have come.
type Progress struct {
	// Done counts the failed runs too.
	Done, Failed, Total int
	// Left is the expected time to go, or negative while it is unknown.
	Left time.Duration
}

// String draws a bar: [#####...............] 25/100 runs, 1m30s left.
func (p Progress) String() string {
	const width = 20
	filled := min(width, width*p.Done/max(p.Total, 1))
	text := fmt.Sprintf("[%s%s] %d/%d runs", strings.Repeat("#", filled), strings.Repeat(".", width-filled), p.Done, p.Total)
	if p.Failed > 0 {
		text += fmt.Sprintf(", %d failed", p.Failed)
	}
	if p.Left >= 0 {
		text += fmt.Sprintf(", %s left", p.Left.Round(time.Second))
	}
	return text
}
