package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/profile"
	"example.com/mh/internal/run/result"
	"example.com/mh/internal/study/report"
	"example.com/mh/internal/support/atomicfile"
	"example.com/mh/internal/support/table"
)

// profileFlags are --profile and --trace.
type profileFlags struct {
	recording profile.Recording
	traces    []string
}

// addProfileFlags also puts a recording into the command's context, where the engine
// finds it and fills it.
func addProfileFlags(command *cobra.Command) *profileFlags {
	f, flags := &profileFlags{}, command.Flags()
	flags.BoolVar(&f.recording.WantProfile, "profile", false, "print each component's calls, time, evaluations and new bests")
	flags.StringArrayVar(&f.traces, "trace", nil, "record the course of the run in `FILE`: a table in .csv, or a page in .html; repeatable")
	command.PreRun = func(command *cobra.Command, _ []string) {
		f.recording.WantTrace = len(f.traces) > 0
		command.SetContext(profile.NewContext(command.Context(), &f.recording))
	}
	return f
}

// check finds what would stop a trace from being written, before any search. The
// other paths are those that the run writes besides.
func (f *profileFlags) check(run *engine.Run, others ...string) error {
	for _, path := range f.traces {
		if _, known := traceForms[extension(path)]; !known {
			return badInput(fmt.Errorf("cannot tell what trace to write to %s: the name must end in .csv or .html", path))
		}
		if slices.ContainsFunc(others, func(other string) bool { return samePath(path, other) }) {
			return badInput(fmt.Errorf("--trace names %s, and so does --out or --checkpoint", path))
		}
		if err := checkWritable(path, run); err != nil {
			return badInput(err)
		}
	}
	return nil
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

func samePath(a, b string) bool {
	a, errA := filepath.Abs(a)
	b, errB := filepath.Abs(b)
	return errA == nil && errB == nil && a == b
}

// traceForms renders a trace, by the extension of its file.
var traceForms = map[string]func(trace *profile.Trace, run result.Run) ([]byte, error){
	".csv": func(trace *profile.Trace, _ result.Run) ([]byte, error) { return trace.CSV(), nil },
	".html": func(trace *profile.Trace, run result.Run) ([]byte, error) {
		return report.TracePage(trace, fmt.Sprintf("%s on %s", filepath.Base(run.Config), run.Instance))
	},
}

// writeTraces tries each file, whatever became of the others.
func (f *profileFlags) writeTraces(run result.Run) error {
	var failures []error
	for _, path := range f.traces {
		if f.recording.Trace == nil {
			return fmt.Errorf("there is no trace to write to %s, since a component did not stop", path)
		}
		content, err := traceForms[extension(path)](f.recording.Trace, run)
		if err == nil {
			err = atomicfile.WriteOrBeside(path, content)
		}
		failures = append(failures, err)
	}
	return errors.Join(failures...)
}

// A profiledRun is a result with its profile, if there is one.
type profiledRun struct {
	result.Run
	Profile *profile.Node `json:"profile,omitempty"`
}

func (f *profileFlags) withProfile(run result.Run) profiledRun {
	return profiledRun{run, f.recording.Profile}
}

func (r profiledRun) Text() string {
	if r.Profile == nil {
		return r.Run.Text()
	}
	t := table.Table{Columns: []table.Column{{Name: "component"}}}
	for _, name := range []string{"calls", "time", "own time", "evaluations", "new bests", "accepted"} {
		t.Columns = append(t.Columns, table.Column{Name: name, Numeric: true})
	}
	t.Rows = appendProfile(nil, r.Profile, "")
	return r.Run.Text() + t.Text()
}

// appendProfile adds the rows of a node and of those below it.
func appendProfile(rows [][]table.Cell, node *profile.Node, indent string) [][]table.Cell {
	name, accepted := node.Component, ""
	if node.Role != "" {
		name = fmt.Sprintf("%s%s %q", indent, node.BlockType(), node.Component)
	}
	if node.Accepted != nil && node.Calls > 0 {
		accepted = percentage(float64(*node.Accepted) / float64(node.Calls))
	}
	count := func(n int64) table.Cell { return table.Cell{Text: strconv.FormatInt(n, 10)} }
	rows = append(rows, []table.Cell{
		{Text: name}, count(node.Calls), {Text: percentage(node.TotalTimeShare)}, {Text: percentage(node.TimeShare)},
		count(node.Evaluations), count(node.NewBests), {Text: accepted},
	})
	for _, child := range node.Children {
		rows = appendProfile(rows, child, indent+"  ")
	}
	return rows
}

func percentage(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }
