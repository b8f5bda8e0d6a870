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
	checkpoints := newCheckpointer(r)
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
	returned := r.await(done, checkpoints)
	release()

	outcome := r.result
	if !returned {
		outcome = r.abandon
	}
	result, err := outcome()
	if saveErr := checkpoints.finish(result, returned); saveErr != nil {
		result.StoppedBy, err = ByError, errors.Join(err, saveErr)
	}
	if returned {
		r.record(result)
	}
	return result, err
}

// await reports whether the pipeline has returned. It gives up stopGrace after the run
// has halted. While it waits, it saves new best orders that a long step would hold back.
func (r *Run) await(done <-chan struct{}, checkpoints *checkpointer) (returned bool) {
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

// abandon returns the result of a run whose components are still running. It reads only
// what is safe to read while they do.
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
	// The tree's best may be lower than the scope's, if it was found after the safe point that the run resumed
	// from. If their costs tie, take the scope's order, which does not depend on the timing of threads.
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
	result.StoppedBy = reason
	if reason == ByProof {
		result.Bound = new(best.Cost)
	}
	result.Elapsed = time.Since(r.began)
	return result, err
}

// check recomputes the cost of a result by the plain evaluator. It corrects a wrong
// cost, drops a wrong bound, and returns an error for either.
func (r *Run) check(result *Result) error {
	best, instance := result.Solution, r.tree.Instance
	if best.Order == nil {
		return nil
	}
	// The cost is Unknown if the problem is in a plugin that has failed.
	if plain := r.tree.Problem.Cost(best.Order); plain != best.Cost && plain != framework.Unknown {
		result.Solution.Cost = plain
		return fmt.Errorf("%w; --verify names the component that was wrong", r.tree.Mismatch("the best solution was found at", best, plain))
	}
	if bound := result.Bound; bound != nil && *bound > best.Cost {
		result.Bound = nil
		if instance.Maximise {
			return fmt.Errorf("the upper bound %s is wrong: an order has the value %s", instance.Value(*bound), instance.Value(best.Cost))
		}
		return fmt.Errorf("the lower bound %s is wrong: an order costs %s", instance.Value(*bound), instance.Value(best.Cost))
	}
	return nil
}

// reason says why the run ended. An interrupt outranks a limit or a proof: it may have cut a
// step short, and that step must be repeated after a resume to give the uninterrupted result.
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
