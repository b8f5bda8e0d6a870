package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
)

// A Run is a loaded job, which can be solved once.
type Run struct {
	job     Request
	options Options
	plan    *config.Plan
	tree    *tree
	thread  *thread

	constructor framework.Constructor
	stages      []framework.Runner
	position    position
	// best may be ahead of the position's, which a resumed run has yet to replay.
	best          framework.Solution
	fileOrderCost int64
	// began is when the run would have started had it never paused.
	began  time.Time
	solved bool
	// resumed is the snapshot that the run was restored from, if any.
	resumed *snapshot

	mutex  sync.Mutex
	status Event
}

// Request returns the request with the content of all its files.
func (r *Run) Request() Request { return r.job }

// Plan returns the checked configuration, which the caller must not change.
func (r *Run) Plan() *config.Plan { return r.plan }

// Problem returns the loaded problem. It works until the run is closed.
func (r *Run) Problem() framework.Problem { return r.tree.problem }

// Inputs returns the paths of the files that the run has read from disk.
func (r *Run) Inputs() []string { return slices.Clone(r.tree.files.opened) }

// Threads returns the most threads that the run keeps busy.
func (r *Run) Threads() int { return r.options.Threads }

// SetStart sets [Request.Start], for a caller that needs the instance to know it.
func (r *Run) SetStart(order framework.Order) error {
	if err := order.Check(r.tree.instance.Size); err != nil {
		return fmt.Errorf("the start: %w", err)
	}
	r.job.Start = slices.Clone(order)
	return nil
}

// Status returns the last known state of the run. It may be called from any
// goroutine. Before there is a solution, the cost is [framework.Unknown].
func (r *Run) Status() Event {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.status.Elapsed == 0 {
		return Event{Cost: framework.Unknown}
	}
	status := r.status
	status.Elapsed = time.Since(r.began)
	return status
}

// Close ends the run's plugins.
func (r *Run) Close() error {
	r.tree.halt.cancel()
	session := r.tree.session
	if session == nil {
		return nil
	}
	r.tree.session = nil
	return session.Close()
}

// Solve runs the pipeline until it finishes, a limit is met or ctx ends. The
// result holds the best solution found, even when there is an error.
func (r *Run) Solve(ctx context.Context) (Result, error) {
	if r.solved {
		return Result{}, errors.New("the run has been solved already")
	}
	r.solved = true
	scope, halt := &r.position.Scope, r.tree.halt
	r.began = time.Now().Add(-scope.Elapsed)
	if scope.timed() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadlineCause(ctx, r.began.Add(scope.Time), errTimeUp)
		defer cancel()
	}
	release := halt.follow(ctx)
	saver := r.newSaver()
	r.thread.onImprove = r.improved
	r.thread.enter(scope)
	halt.protect(func() { r.drive(saver) })
	r.thread.leave()
	release()

	result, err := r.result()
	if saveErr := saver.finish(result); saveErr != nil {
		result.StoppedBy, err = ByError, errors.Join(err, saveErr)
	}
	return result, err
}

func (r *Run) improved(scope *Scope) {
	if r.best.Order != nil && scope.Best.Cost >= r.best.Cost {
		return
	}
	if err := scope.Best.Order.Check(r.tree.instance.Size); err != nil {
		r.tree.halt.raise(ByError, fmt.Errorf("a component made an invalid order: %w; --verify names it", err))
		return
	}
	r.best.Set(scope.Best)
	if event := r.publish(); r.options.OnImprove != nil {
		r.options.OnImprove(event)
	}
}

func (r *Run) publish() Event {
	r.thread.frames[0].sync(r.thread.spent)
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.status = Event{Cost: r.best.Cost, Evaluations: r.position.Scope.Spent, Elapsed: max(time.Since(r.began), 1)}
	return r.status
}

func (r *Run) result() (Result, error) {
	reason, err := r.reason()
	result := Result{Solution: r.best.Clone(), Evaluations: r.position.Scope.Spent, StoppedBy: reason, FileOrderCost: r.fileOrderCost}
	if r.best.Order != nil {
		// A problem in a plugin that has failed can no longer say.
		if plain := r.tree.problem.Cost(r.best.Order); plain != r.best.Cost && plain != framework.Unknown {
			result.Solution.Cost, result.StoppedBy = plain, ByError
			err = errors.Join(err, fmt.Errorf("%w; --verify names the component that was wrong",
				r.tree.mismatch("the best solution was found at", r.best, plain)))
		}
	}
	if reason == ByProof {
		result.Bound = new(result.Solution.Cost)
	} else if r.thread.bound != noTarget {
		result.Bound = new(r.thread.bound)
	}
	result.Elapsed = time.Since(r.began)
	return result, err
}

func (r *Run) reason() (Reason, error) {
	halted, err := r.tree.halt.cause()
	switch met := r.position.Scope.limitMet(); {
	case err != nil:
		return ByError, err
	case r.position.Ended != "":
		return r.position.Ended, nil
	case r.thread.proved || r.best.Cost <= r.thread.bound:
		return ByProof, nil
	case met != "":
		return met, nil
	case halted != "":
		return halted, nil
	}
	if len(r.stages) > 0 {
		if met := ownLimitMet(r.stages[len(r.stages)-1]); met != "" {
			return met, nil
		}
	}
	return ByFinishing, nil
}
