package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/problem"
	"example.com/mh/internal/support/atomicfile"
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
	f.paths = dropCallersUnwritable(f.paths, run.Problem())
	for _, path := range f.paths {
		_, err := findExporter(run.Problem(), path)
		err = errors.Join(err, checkWritable(path, run))
		if err != nil {
			return badInput(err)
		}
	}
	return nil
}

// findExporter goes by the extension of path. Any problem's result can be JSON.
func findExporter(p framework.Problem, path string) (problem.Exporter, error) {
	exporters := []problem.Exporter{{Extension: ".json", Render: func(_ framework.Order, result []byte) ([]byte, error) {
		return fmt.Appendf(nil, "%s\n", result), nil
	}}}
	if scheduler, ok := p.(problem.Scheduler); ok {
		exporters = scheduler.Exporters()
	}
	var extensions []string
	for _, exporter := range exporters {
		if strings.EqualFold(filepath.Ext(path), exporter.Extension) {
			return exporter, nil
		}
		extensions = append(extensions, exporter.Extension)
	}
	if last := len(extensions) - 1; last > 0 {
		return problem.Exporter{}, fmt.Errorf("cannot tell what to write to %s: the name must end in %s or %s", path, strings.Join(extensions[:last], ", "), extensions[last])
	}
	return problem.Exporter{}, fmt.Errorf("cannot write %s: this problem has no schedule; its result can be written as %s", path, extensions[0])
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
func (f *outputFlags) deliver(stdout io.Writer, result interface{ Text() string }, p framework.Problem, order framework.Order) error {
	encoded, err := json.Marshal(result)
	if err != nil {
		return err
	}
	if f.json {
		fmt.Fprintf(stdout, "%s\n", encoded)
	} else {
		fmt.Fprint(stdout, result.Text())
	}
	var failures []error
	for _, path := range f.paths {
		failures = append(failures, writeResult(path, p, order, encoded))
	}
	return errors.Join(failures...)
}

func writeResult(path string, p framework.Problem, order framework.Order, result []byte) error {
	exporter, err := findExporter(p, path)
	if err != nil {
		return err
	}
	content, err := exporter.Render(order, result)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return atomicfile.WriteOrBeside(path, content)
}
