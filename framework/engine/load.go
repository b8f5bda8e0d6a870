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
)

// Load checks a job, starts its plugins, reads its instance and wires its
// components. The caller must close the run.
func Load(ctx context.Context, job Request, options Options) (*Run, error) {
	return load(ctx, job, options, 0)
}

// load is for a run that has already used some of its time.
func load(ctx context.Context, job Request, options Options, used time.Duration) (*Run, error) {
	files := &files{kept: map[string]framework.File{}, dir: job.Config.Dir, overrides: job.Problem, stdin: options.Stdin}
	maps.Copy(files.kept, job.Files)
	job.Files = files.kept
	options.Threads = cmp.Or(max(options.Threads, 0), runtime.GOMAXPROCS(0))
	r := &Run{job: job, options: options, began: time.Now(), tree: &tree{
		site:     Site{Files: files.kept, Dir: job.Config.Dir, Seed: job.Seed, Verify: options.Verify},
		registry: options.Registry, files: files, verify: options.Verify, halt: newHalt(ctx), parts: map[string]*part{},
	}}
	plan, err := r.resolve(ctx)
	if err == nil {
		r.plan = plan
		r.position.Scope.open(plan.Stop)
		err = r.wire(ctx, plan, used)
	}
	if err == nil && job.Start != nil {
		err = r.SetStart(job.Start)
	}
	if err != nil {
		return nil, errors.Join(err, r.Close())
	}
	r.position.Scope.Elapsed = time.Since(r.began)
	return r, nil
}

func (r *Run) resolve(ctx context.Context) (*config.Plan, error) {
	file, err := config.Parse(r.job.Config)
	if err != nil {
		return nil, err
	}
	inputs := config.Inputs{
		Vars: r.job.Vars, VarFiles: r.job.VarFiles, Problem: r.job.Problem,
		Time: r.job.Time, Evaluations: r.job.Evaluations, Stall: r.job.Stall, Target: r.job.Target,
		Load: r.loadProblem,
	}
	if limit := file.Time(inputs); limit > 0 { // Only plugins look at ctx here.
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, max(limit, minPluginStart), errTimeUp)
		defer cancel()
	}
	inputs.Registry = func(blocks []config.Plugin) (framework.Registry, error) { return r.startPlugins(ctx, blocks) }
	return file.Resolve(inputs)
}

func (r *Run) startPlugins(ctx context.Context, blocks []config.Plugin) (framework.Registry, error) {
	t := r.tree
	if len(blocks) == 0 {
		return t.registry, nil
	}
	if r.options.Plugins == nil {
		return t.registry, fmt.Errorf("%s: plugin %q would run a program, and plugins are turned off", blocks[0].Origin, blocks[0].Name)
	}
	session, err := r.options.Plugins.Start(ctx, blocks)
	if err != nil {
		return t.registry, err
	}
	t.session = session
	t.registry, err = t.registry.With(session.Components()...)
	return t.registry, err
}

// minPluginStart lets a sound plugin start under a very short time limit, so
// that the run has an answer rather than an error.
const minPluginStart = time.Second

func (r *Run) loadProblem(node *framework.Node) (*framework.Instance, error) {
	t, began := r.tree, time.Now()
	var err error
	if t.problem, err = newProblem(t.registry, node, t.files); err != nil {
		return nil, err
	}
	r.began = r.began.Add(time.Since(began)) // Reading is off the clock.
	t.site.Problem, t.instance = node, describe(t.problem)
	return t.instance, nil
}

// wire builds the pipeline. If the time runs out or the run is interrupted
// meanwhile, the run is left halted, and still has an answer.
func (r *Run) wire(ctx context.Context, plan *config.Plan, used time.Duration) error {
	if limit := plan.Stop.Time; limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadlineCause(ctx, r.began.Add(max(limit-used, minPluginStart)), errTimeUp)
		defer cancel()
	}
	defer r.tree.halt.follow(ctx)()
	r.thread = r.tree.newThread(r.options.Threads)
	err := r.buildPipeline(plan)
	if reason, _ := r.tree.halt.cause(); reason == ByTime || reason == ByInterrupt {
		return nil
	}
	if refusal, ok := errors.AsType[*nodeError](err); ok {
		return plan.Blame(refusal.node, refusal.cause)
	}
	return err
}

func (r *Run) buildPipeline(plan *config.Plan) error {
	if plan.Constructor != nil {
		value, err := r.tree.build(plan.Constructor, placeOf("", framework.RoleConstructor, 0), r.thread)
		if err != nil {
			return err
		}
		r.constructor = value.(framework.Constructor)
	}
	for k, node := range plan.Searches {
		value, err := r.tree.build(node, placeOf("", framework.RoleSearch, k), r.thread)
		if err != nil {
			return err
		}
		r.stages = append(r.stages, value.(framework.Runner))
	}
	return nil
}
