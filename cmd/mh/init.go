package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/author/install"
	"example.com/mh/internal/run/handover"
	"example.com/mh/internal/study/experiment"
)

func initCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "init CONFIG",
		Short: "Install the published plugins of a configuration",
		Long: `For each plugin block that has a source, fetch the highest tag that fits its version,
build it if it is in Go, and record it in mh.lock.hcl beside the configuration. Later
calls keep to that lock, and refuse a tag or content that has changed. No plugin is
started, and no other command fetches anything.

Given a checkpoint or the folder of an experiment, install what that has recorded.`,
		Example: `  mh init mine.hcl
  mh init mine.hcl --upgrade
  mh init run.ckpt`,
		Args:              arguments,
		ValidArgsFunction: completeConfig,
	}
	installer := install.Installer{Done: app.printInstalled, Note: func(message string) { app.notef("%s", message) }}
	command.Flags().BoolVar(&installer.Upgrade, "upgrade", false, "choose the highest tags that fit, whatever the lock says")
	changes := addChangeFlags(command, varUsage)
	command.RunE = func(command *cobra.Command, args []string) error {
		ctx := command.Context()
		blocks, recorded, err := app.recordedPlugins(ctx, args[0])
		if err == nil && !recorded {
			blocks, _, err = changes.declarations(args[0])
		}
		blocks = slices.DeleteFunc(blocks, func(block config.Plugin) bool { return block.Source == "" })
		switch {
		case err != nil:
		case recorded && installer.Upgrade:
			err = fmt.Errorf("%s keeps the plugins that it has recorded; --upgrade is for a configuration", args[0])
		case len(blocks) == 0:
			app.notef("%s has no plugin block with a source, so there is nothing to install.", args[0])
		case recorded:
			for _, block := range blocks {
				err = errors.Join(err, installer.Restore(ctx, block))
			}
		default:
			err = installer.Init(ctx, blocks)
		}
		return badInput(err)
	}
	return command
}

func (a *app) printInstalled(lock config.Lock, already bool) {
	state := "installed"
	if already {
		state = "already installed"
	}
	fmt.Fprintf(a.stdout, "%s %s, commit %.12s: %s\n", lock.Plugin, lock.Tag, lock.Commit, state)
}

// recordedPlugins returns the plugin blocks of a checkpoint or an experiment, with the
// locks that it holds. recorded is false if the path is neither.
func (a *app) recordedPlugins(ctx context.Context, path string) (blocks []config.Plugin, recorded bool, err error) {
	if design, err := (&experiment.Folder{Dir: path}).Design(); err == nil {
		return lockedPlugins(design), true, nil
	} else if isFolder(path) && !errors.Is(err, experiment.ErrNoExperiment) {
		return nil, true, err
	}
	saved, _ := readCheckpoint(path) // What cannot be read is no checkpoint.
	var collector blockCollector
	run, err := engine.Resume(ctx, saved, engine.Options{Registry: a.registry, Plugins: &collector})
	switch {
	case errors.Is(err, engine.ErrNotCheckpoint):
		return nil, false, nil
	case collector.blocks != nil:
		return collector.blocks, true, nil
	case err != nil:
		return nil, true, fmt.Errorf("%s: %w", path, err)
	}
	return nil, true, run.Close()
}

// lockedPlugins returns a block for each lock of an experiment, once.
func lockedPlugins(design *experiment.Design) (blocks []config.Plugin) {
	for _, configuration := range design.Configurations {
		for _, lock := range configuration.Locks {
			known := func(block config.Plugin) bool { return block.Lock == lock && block.LockDir == configuration.Dir }
			if !slices.ContainsFunc(blocks, known) {
				blocks = append(blocks, config.Plugin{Name: lock.Plugin, Source: lock.Source, Version: lock.Tag, Lock: lock, LockDir: configuration.Dir})
			}
		}
	}
	return blocks
}

// A blockCollector notes the plugin blocks of a run, and refuses to start them.
type blockCollector struct{ blocks []config.Plugin }

func (c *blockCollector) Start(_ context.Context, blocks []config.Plugin) (handover.Session, error) {
	c.blocks = blocks
	return nil, errors.ErrUnsupported
}
