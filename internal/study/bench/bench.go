// Package bench carries out experiments with the engine. It turns what the user
// typed into a checked design, and does the runs of a design side by side in this
// process. Every run reads the experiment's copies, never the originals.
package bench

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/problem"
	"example.com/mh/internal/study/experiment"
)

// The parameters of a problem that name its instance and its objective.
const (
	instanceParam  = problem.InstanceSetting
	objectiveParam = "objective"
)

// A Bench runs the experiment in one folder. It is safe for concurrent use.
type Bench struct {
	Folder   *experiment.Folder
	Registry framework.Registry
	// Plugins starts the plugins of each run. If it is nil they are refused.
	Plugins engine.Plugins
	// Build identifies this program in records.
	Build string
	// Warn is told what the user should know before the runs begin.
	Warn func(message string)
	// Note, unless it is nil, is told which other problems recognise some of the files.
	Note func(message string)

	hashes sync.Map // of plugins' files, by command
}

// Run does one run of a design, whatever its seed. A failure is told in the
// record. The record is nil if ctx ended first.
func (b *Bench) Run(ctx context.Context, design *experiment.Design, run experiment.Run) *experiment.Record {
	record := &experiment.Record{Build: b.Build, Machine: machine()}
	err := b.solve(ctx, design, run, record)
	if ctx.Err() != nil && (err != nil || record.StoppedBy == string(engine.ByInterrupt)) {
		return nil
	}
	if err != nil {
		record.Value, record.Order, record.Trace = "", nil, nil
		record.StoppedBy, record.Error = string(engine.ByError), err.Error()
	}
	return record
}

func (b *Bench) solve(ctx context.Context, design *experiment.Design, run experiment.Run, record *experiment.Record) (err error) {
	configuration, instance := design.Configurations[run.Configuration], design.Instances[run.Instance]
	request, err := b.engineRequest(design.Conditions, configuration, instance)
	if err != nil {
		return err
	}
	request.Seed, request.Time, request.Target = run.Seed, design.TimeLimit(instance), instance.Target
	var recorder recorder
	options := b.options(design.Conditions)
	options.OnImprove = recorder.improved
	loaded, err := engine.Load(ctx, request, options)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, loaded.Close()) }()
	if err := b.checkPlugins(loaded.Plan().Plugins, configuration.Plugins); err != nil {
		return err
	}
	if found := identify(loaded.Problem()); found.Like(instance.Identity) != instance.Identity {
		return fmt.Errorf("the configuration solves %s, but the experiment is about %s", found, instance.Identity)
	}
	recorder.instance, recorder.items = loaded.Problem().Instance(), problem.ItemsOf(loaded.Problem())
	result, err := loaded.Solve(ctx)
	recorder.fill(record, result)
	return err
}

func (b *Bench) options(conditions experiment.Conditions) engine.Options {
	return engine.Options{Registry: b.Registry, Plugins: b.Plugins, Threads: conditions.Threads}
}
