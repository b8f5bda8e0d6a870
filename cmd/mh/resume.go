package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"example.com/mh/framework/engine"
)

func resumeCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "resume CHECKPOINT",
		Short: "Go on with a run that was saved by --checkpoint",
		Long: `Go on with a saved run. The checkpoint holds the configuration, the instance
and the limits; only plugins must still be where they were. It keeps being
updated, unless --checkpoint names another file.

--time, --evaluations, --stall and --target replace the saved limits and count
from now. With one of them, a run that had ended goes on.`,
		Example: `  mh run yamada-reeves.hcl ta041 --checkpoint run.ckpt
  mh resume run.ckpt --out result.json
  mh resume run.ckpt --time 1m`,
		Args: arguments,
	}
	flags, limits := addSearchFlags(command), addLimitFlags(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		saved, err := readCheckpoint(args[0])
		if err != nil {
			return badInput(fmt.Errorf("cannot read %s: %w", args[0], errors.Unwrap(err)))
		}
		flags.checkpoint = cmp.Or(flags.checkpoint, args[0])
		return app.search(command.Context(), flags, func(options engine.Options) (*engine.Run, error) {
			run, err := engine.Extend(command.Context(), saved, *limits, options)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", args[0], err)
			}
			return run, nil
		})
	}
	return command
}

// readCheckpoint reads no more than the file's size, so a device gives nothing.
func readCheckpoint(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(file, info.Size()))
}
