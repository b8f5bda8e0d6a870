package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/atomicfile"
	"example.com/mh/internal/export"
	"example.com/mh/problems/flowshop"
)

// outputFlags say where a result goes.
type outputFlags struct {
	json, quiet bool
	paths       []string
}

func addOutputFlags(command *cobra.Command) *outputFlags {
	f, flags := &outputFlags{}, command.Flags()
	flags.BoolVar(&f.json, "json", false, "print the result as JSON")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print no progress and no notes, only warnings")
	flags.StringArrayVarP(&f.paths, "out", "o", nil, "also write `FILE`: .json, a schedule in .csv or .xlsx, or a Gantt chart in .svg or .html; repeatable")
	return f
}

// check finds what would stop a file from being written, before any search.
func (f *outputFlags) check(run *engine.Run) error {
	checkForm := export.CheckWithoutSchedule
	if _, ok := run.Problem().(*flowshop.Problem); ok {
		checkForm = export.Check
	}
	for _, path := range f.paths {
		if err := errors.Join(checkForm(path), checkWritable(path, run)); err != nil {
			return badInput(err)
		}
	}
	return nil
}

// checkWritable also refuses to write over a file that the run has read.
func checkWritable(path string, run *engine.Run) error {
	if target, err := os.Stat(path); err == nil {
		for _, input := range append(run.Inputs(), run.Request().Config.Name) {
			if source, err := os.Stat(input); err == nil && os.SameFile(source, target) {
				return fmt.Errorf("cannot write %s: it is an input of this run, and would be lost", path)
			}
		}
	}
	return atomicfile.Probe(path)
}

// deliver prints a result and writes its files. Each is tried whatever became
// of the others, so that a result is never lost to one bad path.
func (f *outputFlags) deliver(stdout io.Writer, result interface{ Text() string }, problem framework.Problem, solution framework.Solution) error {
	encoded, err := json.Marshal(result)
	if err != nil {
		return err
	}
	if f.json {
		fmt.Fprintf(stdout, "%s\n", encoded)
	} else {
		fmt.Fprint(stdout, result.Text())
	}
	instance := problem.Instance()
	document := export.Document{Instance: instance.Name, Objective: instance.Objective, Value: instance.Value(solution.Cost), Result: encoded}
	if shop, ok := problem.(*flowshop.Problem); ok && len(f.paths) > 0 {
		document.Schedule = new(shop.Schedule(solution.Order))
	}
	var failures []error
	for _, path := range f.paths {
		content, err := export.Render(path, document)
		if err == nil {
			err = atomicfile.WriteOrBeside(path, content)
		}
		failures = append(failures, err)
	}
	return errors.Join(failures...)
}
