package engine

import (
	"time"

	"example.com/mh/framework"
)

// A position says how far the pipeline has come.
type position struct {
	Scope Scope `json:"scope"`
	// Stage is the top-level search under way, once Started is set.
	Stage   int  `json:"stage"`
	Started bool `json:"started"`
	// Ended is set once the run is over for good.
	Ended Reason `json:"ended,omitempty"`
}

// pause is about how long the pipeline runs between two safe points. Where they
// fall has no effect on the search.
const pause = 40 * time.Millisecond

// drive runs the top-level searches one after the other, each from the best so
// far.
func (r *Run) drive(saver *saver) {
	at, thread := &r.position, r.thread
	r.noteGivenOrders()
	r.publish()
	if err := saver.begin(); err != nil {
		r.tree.halt.raise(ByError, err)
	}
	if at.Ended != "" {
		return
	}
	from := at.Scope.Best.Clone()
	if at.Stage == 0 && !at.Started && !thread.stopped() {
		from = r.firstStart()
	}
	for ; at.Stage < len(r.stages) && !thread.stopped(); at.Stage, at.Started = at.Stage+1, false {
		stage := r.stages[at.Stage]
		if !at.Started {
			stage.Start(from)
			at.Started = true
		}
		for more, stride := true, int64(1); more && !thread.stopped(); {
			r.publish()
			saver.safePoint()
			began, before := time.Now(), thread.spent
			more = stage.Advance(stride)
			stride = nextStride(thread.spent-before, time.Since(began))
		}
		from.Set(at.Scope.Best)
	}
}

// nextStride returns the evaluations that should take one pause.
func nextStride(spent int64, took time.Duration) int64 {
	return 1 + int64(float64(spent)*min(4, float64(pause)/float64(max(took, 1))))
}

// noteGivenOrders gives the run an answer before any work is done or counted.
func (r *Run) noteGivenOrders() {
	size := r.tree.instance.Size
	if start := r.job.Start; start != nil {
		r.thread.note(r.plain(start))
	}
	fileOrder := r.plain(framework.Identity(size))
	r.fileOrderCost = fileOrder.Cost
	r.thread.note(fileOrder)
	if size == 1 {
		r.thread.prove()
	}
	if bounder, ok := r.tree.problem.(framework.Bounder); ok {
		if bound, ok := bounder.LowerBound(r.tree.halt.ctx); ok {
			r.thread.proveBound(bound)
		}
	}
}

// firstStart returns the better of the job's start and the top constructor's
// order, or a random order if there is neither.
func (r *Run) firstStart() framework.Solution {
	start := framework.Solution{Cost: framework.Unknown}
	if r.job.Start != nil {
		if start = r.plain(r.job.Start); r.constructor == nil {
			return start.Clone()
		}
	}
	order := framework.Identity(r.tree.instance.Size)
	if r.constructor != nil {
		r.constructor.Construct(order)
	} else {
		framework.NewRand(r.job.Seed, placeOf("", framework.RoleConstructor, 0)).Shuffle(order)
	}
	cost := budget{r.thread, r.tree.site.Problem}.costConstructed(order)
	if cost <= start.Cost {
		return framework.Solution{Order: order, Cost: cost}
	}
	return start.Clone()
}

// plain costs an order without counting it.
func (r *Run) plain(order framework.Order) framework.Solution {
	return framework.Solution{Order: order, Cost: r.tree.problem.Cost(order)}
}
