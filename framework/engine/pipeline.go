package engine

import (
	"cmp"
	"errors"
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/run/tree"
)

// A position says how far the pipeline has come.
type position struct {
	Scope tree.Scope `json:"scope"`
	// Stage is the index of the current top-level search, and Started says that its Start has been called.
	Stage   int  `json:"stage"`
	Started bool `json:"started"`
	// Ended is why the run ended, or "" if it has not. [Extend] clears it.
	Ended Reason `json:"ended,omitempty"`
	// Restarts counts the times that new limits have sent the pipeline back to its
	// first stage. It varies the seed, so that no work is done twice.
	Restarts int64 `json:"restarts,omitempty"`
}

// safePointPeriod is about how long the pipeline runs between two safe points.
// Where they fall has no effect on the search.
const safePointPeriod = 40 * time.Millisecond

// runPipeline runs the top-level searches one after the other, each from the best
// so far.
func (r *Run) runPipeline(checkpoints *checkpointer) {
	at, thread := &r.position, r.thread
	r.noteGivenOrders()
	r.publish()
	if err := checkpoints.begin(); err != nil {
		r.tree.Halt.Raise(ByError, err)
	}
	if at.Ended != "" {
		return
	}
	r.noteBound()
	from := at.Scope.Best.Clone()
	if at.Stage == 0 && !at.Started && !thread.Stopped() {
		from = r.firstStart()
		if r.constructor != nil && len(r.stages) > 0 && r.limitUsedUp() {
			r.warn(errors.New("the constructor used up the limit, so no search ran; raise the limit, or give the constructor a max_share if it has one"))
		}
	}
	for ; at.Stage < len(r.stages) && !thread.Stopped(); at.Stage, at.Started = at.Stage+1, false {
		stage := r.stages[at.Stage]
		if !at.Started {
			stage.Start(from)
			at.Started = true
		}
		for more, stride := true, int64(1); more && !thread.Stopped(); {
			r.publish()
			checkpoints.safePoint()
			began, before := time.Now(), thread.Spent()
			more = stage.Advance(stride)
			stride = nextStride(thread.Spent()-before, time.Since(began))
		}
		from.Set(at.Scope.Best)
	}
}

// limitUsedUp reports whether the run has met its limit on time or on evaluations.
func (r *Run) limitUsedUp() bool {
	halted, _ := r.tree.Halt.Cause() // The halt may see the deadline before the scope does.
	met := cmp.Or(r.thread.Scopes()[0].LimitMet(), halted)
	return met == ByTime || met == ByEvaluations
}

// nextStride returns how many evaluations should take one safePointPeriod, going by the
// last call of Advance. It grows at most fourfold at a time.
func nextStride(spent int64, took time.Duration) int64 {
	return 1 + int64(float64(spent)*min(4, float64(safePointPeriod)/float64(max(took, 1))))
}

// noteGivenOrders makes the better of the request's start and the file order the best solution,
// so that even a run that stops at once has an answer. Neither counts as an evaluation.
func (r *Run) noteGivenOrders() {
	if start := r.request.Start; start != nil {
		r.thread.Note(r.costUncounted(start))
	}
	fileOrder := r.costUncounted(framework.Identity(r.tree.Instance.Size))
	r.fileOrderCost.Store(fileOrder.Cost)
	r.thread.Note(fileOrder)
	r.thread.CatchUp()
}

// noteBound tells the run what the problem can prove without a search.
func (r *Run) noteBound() {
	if r.tree.Instance.Size == 1 {
		r.thread.Prove()
	} else if bounder, ok := r.tree.Problem.(framework.Bounder); ok {
		if bound, ok := bounder.LowerBound(r.tree.Halt.Context()); ok {
			r.thread.ProveBound(bound)
		}
	}
}

// firstStart returns the better of the request's start and the top constructor's
// order, or a random order if there is neither.
func (r *Run) firstStart() framework.Solution {
	start := framework.Solution{Cost: framework.Unknown}
	if r.request.Start != nil {
		start = r.costUncounted(r.request.Start)
		if r.constructor == nil {
			return start.Clone()
		}
	}
	order := framework.Identity(r.tree.Instance.Size)
	var cost int64
	if r.constructor != nil {
		r.constructor.Construct(order)
		cost = r.top.CostConstructed(order)
	} else {
		framework.NewRand(r.request.Seed, tree.Place("", framework.RoleConstructor, 0)).Shuffle(order)
		cost = r.top.CostDrawn(order)
	}
	if cost <= start.Cost {
		return framework.Solution{Order: order, Cost: cost}
	}
	return start.Clone()
}

func (r *Run) costUncounted(order framework.Order) framework.Solution {
	return framework.Solution{Order: order, Cost: r.tree.Problem.Cost(order)}
}
