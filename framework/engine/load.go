package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"runtime"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/internal/run/handover"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/run/profile"
	"example.com/mh/internal/run/tree"
)

// minPluginStart lets a sound plugin start under a very short time limit, so
// that the run has an answer rather than an error.
const minPluginStart = time.Second

// Load checks a request, starts its plugins, reads its instance and wires its
// components. The caller must close the run.
func Load(ctx context.Context, request Request, options Options) (*Run, error) {
	if language.ChosenProblem(request.Overrides) == "" {
		recognising, err := withRecognition(options.Registry)
		if err != nil {
			return nil, err
		}
		options.Registry = recognising
	}
	r := newRun(ctx, request, options)
	err := r.resolve(ctx)
	if err == nil {
		r.position.Scope.Open(r.plan.Stop)
		err = r.wire(ctx)
	}
	if err != nil {
		return nil, errors.Join(err, r.Close())
	}
	return r, nil
}

func newRun(ctx context.Context, request Request, options Options) *Run {
	files := tree.NewFiles(request.Config.Dir, request.Files)
	files.Overrides, files.Stdin = request.Problem, options.Stdin
	request.Files = files.Kept
	options.Threads = cmp.Or(max(options.Threads, 0), runtime.GOMAXPROCS(0))
	r := &Run{request: request, options: options, recording: profile.FromContext(ctx), began: time.Now()}
	r.tree = &tree.Tree{
		Registry: options.Registry, Files: files, Halt: tree.NewHalt(ctx), Verify: options.Verify, Profile: r.recording.WantProfile,
	}
	if r.recording.WantTrace {
		r.tree.Recorder = &profile.Recorder{}
	}
	return r
}

// resolve turns the request into the plan, and loads the problem on the way.
func (r *Run) resolve(ctx context.Context) error {
	var err error
	r.request.Config, err = language.ReadBases(r.request.Config, nil) // Kept in the request, so that a checkpoint holds them.
	if err != nil {
		return err
	}
	file, err := language.Parse(r.request.Config, r.request.Overrides...)
	if err != nil {
		return err
	}
	inputs := language.Inputs{
		Vars: r.request.Vars, VarFiles: r.request.VarFiles, Problem: r.request.Problem,
		Time: r.request.Time, Evaluations: r.request.Evaluations, Stall: r.request.Stall, Target: r.request.Target,
		Locks: r.request.Locks, Load: r.loadProblem,
	}
	if limit := file.Time(inputs); limit > 0 && handover.SetUpIsTimed(ctx) { // Only plugins look at ctx here.
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, max(limit, minPluginStart), tree.ErrTimeUp)
		defer cancel()
	}
	inputs.Registry = func(blocks []config.Plugin) (framework.Registry, error) { return r.startPlugins(ctx, blocks) }
	r.plan, err = file.Resolve(inputs)
	return err
}

func (r *Run) startPlugins(ctx context.Context, blocks []config.Plugin) (framework.Registry, error) {
	t := r.tree
	if len(blocks) == 0 {
		return t.Registry, nil
	}
	if r.options.Plugins == nil {
		return t.Registry, fmt.Errorf("%s: plugin %q would run a program, and plugins are turned off", blocks[0].Origin, blocks[0].Name)
	}
	r.request.Locks = language.LocksOf(blocks) // Kept in the request, so that a checkpoint holds them.
	session, err := r.options.Plugins.Start(ctx, blocks)
	if err != nil {
		return t.Registry, err
	}
	r.session = session
	handover.Attach(t, session)
	t.Registry, err = t.Registry.With(session.Components()...)
	return t.Registry, err
}

func (r *Run) loadProblem(node *framework.Node) (*framework.Instance, error) {
	t, began := r.tree, time.Now()
	var err error
	t.Problem, err = tree.NewProblem(t.Registry, node, t.Files)
	if err != nil {
		return nil, err
	}
	r.began = r.began.Add(time.Since(began)) // Reading is off the clock.
	t.ProblemNode, t.Instance = node, tree.WithTemperature(t.Problem)
	if settings := t.Instance.Settings; len(settings) > 0 {
		given := r.request.Problem
		r.request.Problem = map[string]string{}
		maps.Copy(r.request.Problem, given)
		for name, value := range settings {
			r.request.Problem[name], node.Params[name] = value, value
		}
	}
	return t.Instance, nil
}

// wire builds the pipeline for the run's position, and charges the set-up to its
// scope. If the time runs out or the run is interrupted meanwhile, the run is left
// halted, and still has an answer.
func (r *Run) wire(ctx context.Context) error {
	scope := &r.position.Scope
	defer func() { scope.Elapsed += time.Since(r.began) }()
	if r.request.Start == nil {
		r.request.Start = r.tree.Instance.Start
	}
	if r.request.Start != nil {
		if err := r.SetStart(r.request.Start); err != nil {
			return err
		}
	}
	if scope.Timed() && handover.SetUpIsTimed(ctx) {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadlineCause(ctx, r.began.Add(max(scope.Time-scope.Elapsed, minPluginStart)), tree.ErrTimeUp)
		defer cancel()
	}
	defer r.tree.Halt.Follow(ctx)()
	r.tree.Seed = r.request.Seed + r.position.Restarts<<32
	r.thread = r.tree.NewThread(r.options.Threads)
	r.top = r.thread.Top()
	err := r.buildPipeline()
	if reason, _ := r.tree.Halt.Cause(); reason == ByTime || reason == ByInterrupt {
		return nil
	}
	if refusal, ok := errors.AsType[*tree.NodeError](err); ok {
		return r.plan.Blame(refusal.Node, refusal.Cause)
	}
	return err
}

func (r *Run) buildPipeline() error {
	if node := r.plan.Constructor; node != nil {
		value, err := r.thread.Build(node, tree.Place("", framework.RoleConstructor, 0))
		if err != nil {
			return err
		}
		r.constructor = value.(framework.Constructor)
	}
	for k, node := range r.plan.Searches {
		value, err := r.thread.Build(node, tree.Place("", framework.RoleSearch, k))
		if err != nil {
			return err
		}
		r.stages = append(r.stages, value.(framework.Runner))
	}
	return nil
}
