package engine

import (
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/internal/run/handover"
	"example.com/mh/internal/run/profile"
	"example.com/mh/internal/run/tree"
)

// A Run is a loaded request, which can be solved once.
type Run struct {
	request   Request
	options   Options
	recording *profile.Recording
	plan      *config.Plan
	// session is nil without plugins.
	session handover.Session

	tree        *tree.Tree
	thread      *tree.Thread
	top         *tree.Env
	constructor framework.Constructor
	stages      []framework.Runner
	position    position
	// resumed is the checkpoint that the run goes on from, if any.
	resumed       *checkpoint
	fileOrderCost atomic.Int64
	solved        bool

	// mutex guards what follows.
	mutex sync.Mutex
	// began is the start of the run's clock: the present less the time that the run has
	// used, in this process and before a resume.
	began  time.Time
	status Event

	// callbacks lets the functions of the options be called one at a time, and
	// guards solveReturned.
	callbacks     sync.Mutex
	solveReturned bool
}

// Request returns the request with the content of all its files, and the locks of its plugins.
func (r *Run) Request() Request { return r.request }

// Plan returns the checked configuration, which the caller must not change.
func (r *Run) Plan() *config.Plan { return r.plan }

// Problem returns the loaded problem. It works until the run is closed.
func (r *Run) Problem() framework.Problem { return r.tree.Problem }

// Inputs returns the paths of the files that the run has read from disk.
func (r *Run) Inputs() []string { return slices.Clone(r.tree.Files.Opened) }

// Threads returns the most threads that the run keeps busy.
func (r *Run) Threads() int { return r.options.Threads }

// SetStart sets [Request.Start], for a caller that needs the instance to know it.
func (r *Run) SetStart(order framework.Order) error {
	if err := order.Check(r.tree.Instance.Size); err != nil {
		return fmt.Errorf("the start: %w", err)
	}
	r.request.Start = slices.Clone(order)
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
	r.tree.Halt.Release()
	session := r.session
	if session == nil {
		return nil
	}
	r.session = nil
	return session.Close()
}

// publish updates what [Run.Status] returns. It also returns that, and whether the cost has fallen.
func (r *Run) publish() (status Event, improved bool) {
	scope := r.thread.Scopes()[0]
	r.mutex.Lock()
	defer r.mutex.Unlock()
	improved = scope.Best.Cost < r.status.Cost
	r.status = Event{Cost: min(scope.Best.Cost, r.status.Cost), Evaluations: scope.Spent, Elapsed: max(time.Since(r.began), 1)}
	return r.status, improved
}

// callBack calls one of the functions in the options. It does nothing after Solve has
// returned, when an abandoned component may still be running.
func (r *Run) callBack(call func()) {
	r.callbacks.Lock()
	defer r.callbacks.Unlock()
	if !r.solveReturned {
		call()
	}
}

func (r *Run) warn(err error) {
	if r.options.OnWarning != nil {
		r.callBack(func() { r.options.OnWarning(err) })
	}
}
