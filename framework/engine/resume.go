package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/internal/run/handover"
	"example.com/mh/internal/run/tree"
)

// Resume loads the run that a checkpoint holds, at its last safe point. Work and time
// after that point do not count against the limits, so a run with a limit on evaluations
// gives the result that it would have given without the pause. A run that had ended
// gives its result again. If Options.CheckpointEvery is 0, the saved interval is used.
func Resume(ctx context.Context, data []byte, options Options) (*Run, error) {
	return Extend(ctx, data, Extension{}, options)
}

// An Extension holds new limits for a saved run. Its fields mean the same as in [Request].
type Extension struct {
	Time        time.Duration
	Evaluations int64
	Stall       int64
	Target      string
}

// Extend is [Resume] under new limits, unless they are all zero. They replace those of
// the saved request and count from now, whether or not the run had ended.
//
// The searches go on from their saved state. The pipeline starts again from the best
// order if they had finished, or if the configuration depends on the limits and now has
// other components or parameters. A run that was proved optimal stays ended.
func Extend(ctx context.Context, data []byte, limits Extension, options Options) (*Run, error) {
	saved, request, err := decodeCheckpoint(data)
	if err != nil {
		return nil, err
	}
	extended := limits != Extension{} && saved.Position.Ended != ByProof
	if extended {
		request.Time, request.Evaluations, request.Stall, request.Target = limits.Time, limits.Evaluations, limits.Stall, limits.Target
	}
	options.CheckpointEvery = cmp.Or(options.CheckpointEvery, saved.Every)
	r := newRun(ctx, request, options)
	err = r.resolve(ctx)
	if err == nil {
		if extended {
			r.extend(saved)
		}
		err = r.restore(ctx, saved)
	}
	if err != nil {
		return nil, errors.Join(err, r.Close())
	}
	return r, nil
}

// extend changes a checkpoint so that restoring it continues the run under the limits of r.plan.
func (r *Run) extend(saved *checkpoint) {
	used, from := saved.Position.Scope.Spent, saved.snapshot
	if saved.BeforeEnd != nil {
		from = *saved.BeforeEnd
	}
	if from.Components == nil || saved.Pipeline != pipelineDigest(r.plan) {
		from = snapshot{Position: position{Restarts: from.Position.Restarts + 1, Scope: tree.Scope{Spent: used, Best: saved.Best}}}
		from.Position.Scope.Constructing = r.plan.Stop.Stall > 0
		r.request.Start = saved.Best.Order
	}
	scope := &from.Position.Scope
	limits := r.plan.Stop
	if limits.Evaluations > 0 { // The new limit counts from the run's end, so add the work that will be repeated.
		limits.Evaluations += min(used-scope.Spent, framework.Unlimited-limits.Evaluations)
	}
	scope.Elapsed = saved.Elapsed
	scope.SetLimits(limits)
	from.Bound = saved.Bound
	saved.snapshot, saved.BeforeEnd = from, nil
}

// restore wires the run, and puts it in the state of a checkpoint.
func (r *Run) restore(ctx context.Context, saved *checkpoint) error {
	unfit := func(err error) error { return fmt.Errorf("the checkpoint does not fit its run: %w", err) }
	size := r.tree.Instance.Size
	if err := errors.Join(saved.Best.Order.Check(size), saved.Position.Scope.Best.Order.Check(size)); err != nil {
		return unfit(err)
	}
	if saved.Position.Stage < 0 {
		return unfit(errors.New("its stage is negative"))
	}
	r.position, r.resumed = saved.Position, saved
	scope := &r.position.Scope
	scope.Best = scope.Best.Clone()
	if !scope.Timed() || r.position.Ended != "" {
		scope.Elapsed = saved.Elapsed
	}
	if err := r.wire(ctx); err != nil {
		return err
	}
	r.tree.KeepBest(saved.Best)
	if saved.Bound != nil {
		r.thread.ProveBound(*saved.Bound)
		scope.Target = max(scope.Target, *saved.Bound)
	}
	if saved.Components == nil || r.tree.Halt.Raised() {
		return nil
	}
	err := r.tree.Restore(saved.Components)
	if errors.Is(err, tree.ErrStateMissing) {
		r.warn(fmt.Errorf("%w, so search %d starts again from the best order", err, r.position.Stage+1))
		r.position.Started, r.request.Start, scope.Best = false, saved.Best.Order, saved.Best.Clone()
		saved.Position.Started, saved.Position.Scope.Best, saved.Components = false, saved.Best, nil
	} else if err != nil {
		return unfit(err)
	}
	return nil
}

// ReadBest returns the best order of a checkpoint, and its problem. It starts no
// plugin, so the problem is nil if a plugin serves it.
func ReadBest(ctx context.Context, data []byte, registry framework.Registry) (framework.Order, framework.Problem, error) {
	saved, request, err := decodeCheckpoint(data)
	if err != nil {
		return nil, nil, err
	}
	r := newRun(ctx, request, Options{Registry: registry, Plugins: emptyPlugins{}})
	defer r.Close()
	// If the configuration has plugins, resolve fails on their components, which emptyPlugins
	// does not offer. It has loaded a built-in problem by then, so that error is ignored.
	if err := r.resolve(ctx); err != nil && r.session == nil {
		return nil, nil, err
	}
	return saved.Best.Order, r.tree.Problem, nil
}

// emptyPlugins runs no program, and offers no component.
type emptyPlugins struct{}

func (p emptyPlugins) Start(context.Context, []config.Plugin) (handover.Session, error) {
	return p, nil
}

func (emptyPlugins) Components() []framework.Component            { return nil }
func (emptyPlugins) Delegate(handover.NodeEnv) (any, bool, error) { return nil, false, nil }
func (emptyPlugins) Close() error                                 { return nil }
