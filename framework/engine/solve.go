package engine

import (
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/run/profile"
	"example.com/mh/internal/run/tree"
)

// stopGrace is how long the components have to return once the run has halted.
const stopGrace = 2 * time.Second

// Solve runs the pipeline until it finishes, a limit is met or ctx ends. The
// result holds the best solution found, even when there is an error.
//
// The components run on other goroutines. If one is still busy two seconds after
// the time is up or ctx has ended, Solve warns and returns without it.
func (r *Run) Solve(ctx context.Context) (Result, error) {
	if r.solved {
		return Result{}, errors.New("the run has been solved already")
	}
	r.solved = true
	defer r.callBack(func() { r.solveReturned = true })
	scope := &r.position.Scope
	r.mutex.Lock()
	r.began, r.status.Cost = time.Now().Add(-scope.Elapsed), framework.Unknown
	if best := r.tree.Best(); best.Order != nil {
		r.status.Cost = best.Cost
	}
	r.mutex.Unlock()
	if scope.Timed() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadlineCause(ctx, r.began.Add(scope.Time), tree.ErrTimeUp)
		defer cancel()
	}
	release := r.tree.Halt.Follow(ctx)
	checkpoints := r.newCheckpointer()
	r.thread.OnImprove = func(framework.Solution) {
		if event, improved := r.publish(); improved && r.options.OnImprove != nil {
			r.callBack(func() { r.options.OnImprove(event) })
		}
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		r.thread.Within([]*tree.Scope{scope}, func() { r.runPipeline(checkpoints) })
	}()
	stopped := r.await(done, checkpoints)
	release()

	outcome := r.result
	if !stopped {
		outcome = r.abandon
	}
	result, err := outcome()
	if saveErr := checkpoints.finish(result, stopped); saveErr != nil {
		result.StoppedBy, err = ByError, errors.Join(err, saveErr)
	}
	if stopped {
		r.record(result)
	}
	return result, err
}

// await waits for the pipeline, and reports whether it has stopped. Meanwhile it
// sees that no long step keeps a new best out of the checkpoint.
func (r *Run) await(done <-chan struct{}, checkpoints *checkpointer) (stopped bool) {
	halted, ticks := r.tree.Halt.Context().Done(), checkpoints.ticks()
	var overdue <-chan time.Time
	for {
		select {
		case <-done:
			return true
		case <-ticks:
			checkpoints.saveNewBest()
		case <-halted:
			halted, overdue = nil, time.After(stopGrace)
		case <-overdue:
			return false
		}
	}
}

// abandon returns the result of a run whose components are still at work, and so
// reads nothing that they may write.
func (r *Run) abandon() (Result, error) {
	r.warn(fmt.Errorf("a component was still busy %v after the run had ended; the best order so far is kept", stopGrace))
	reason, err := r.tree.Halt.Cause()
	result := Result{
		Solution: r.tree.Best(), Evaluations: r.Status().Evaluations, Elapsed: time.Since(r.began),
		StoppedBy: reason, FileOrderCost: r.fileOrderCost.Load(),
	}
	if result.Solution.Order == nil && err == nil {
		result.StoppedBy, err = ByError, errors.New("the problem never gave the cost of an order")
	}
	return result, err
}

func (r *Run) result() (Result, error) {
	// The tree's best is lower only if it was found before a resume, and of two
	// that are equal only the scope's is sure to be the same in every run.
	best, scope := r.tree.Best(), &r.position.Scope
	if best.Order != nil && scope.Best.Cost == best.Cost {
		best.Set(scope.Best)
	}
	result := Result{Solution: best, Evaluations: scope.Spent, FileOrderCost: r.fileOrderCost.Load()}
	var proved bool
	proved, result.Bound = r.thread.Proofs()
	reason, err := r.reason(proved || best.Order != nil && result.Bound != nil && best.Cost <= *result.Bound)
	if wrong := r.check(&result); wrong != nil {
		reason, err = ByError, errors.Join(err, wrong)
	}
	if result.StoppedBy = reason; reason == ByProof {
		result.Bound = new(best.Cost)
	}
	result.Elapsed = time.Since(r.began)
	return result, err
}

// check costs a result by the plain evaluator, and corrects what is wrong in it.
func (r *Run) check(result *Result) error {
	best, instance := result.Solution, r.tree.Instance
	if best.Order == nil {
		return nil
	}
	// A problem in a plugin that has failed can no longer say.
	if plain := r.tree.Problem.Cost(best.Order); plain != best.Cost && plain != framework.Unknown {
		result.Solution.Cost = plain
		return fmt.Errorf("%w; --verify names the component that was wrong", r.tree.Mismatch("the best solution was found at", best, plain))
	}
	if bound := result.Bound; bound != nil && *bound > best.Cost {
		result.Bound = nil
		return fmt.Errorf("the lower bound %s is wrong: an order costs %s", instance.Value(*bound), instance.Value(best.Cost))
	}
	return nil
}

// reason puts an interrupt before any limit or proof. It may have cut a step
// short, and only a resumed run can tell how that step would have ended.
func (r *Run) reason(optimal bool) (Reason, error) {
	halted, err := r.tree.Halt.Cause()
	switch met := r.position.Scope.LimitMet(); {
	case err != nil:
		return ByError, err
	case r.position.Ended != "":
		return r.position.Ended, nil
	case halted == ByInterrupt:
		return ByInterrupt, nil
	case optimal:
		return ByProof, nil
	case met != "":
		return met, nil
	case halted != "":
		return halted, nil
	}
	if len(r.stages) > 0 {
		if met := tree.OwnLimitMet(r.stages[len(r.stages)-1]); met != "" {
			return met, nil
		}
	}
	return ByFinishing, nil
}

// record hands over the profile and the trace, if they are wanted.
func (r *Run) record(result Result) {
	recording := r.recording
	if !recording.WantProfile && !recording.WantTrace || result.Solution.Order == nil {
		return
	}
	observations := r.tree.Observations()
	if recording.WantProfile {
		recording.Profile = observations.Profile()
	}
	if recording.WantTrace {
		last := profile.Row{Seconds: result.Elapsed.Seconds(), Evaluations: result.Evaluations, Best: result.Solution.Cost}
		recording.Trace = observations.Trace(r.tree.Instance, r.began, last)
	}
}
