package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"example.com/mh/framework/config"
	"example.com/mh/internal/study/bench"
	"example.com/mh/internal/study/experiment"
)

// requestFlags say what mh bench and mh tune run.
type requestFlags struct {
	*problemFlags
	instances                      []string
	time                           experiment.TimeLimit
	evaluations, threads, parallel countFlag
	out                            string
	quiet                          bool
	noPlugins                      *bool
}

func addRequestFlags(app *app, command *cobra.Command, varUsage string) *requestFlags {
	f, flags := &requestFlags{problemFlags: addProblemFlag(app, command, addChangeFlags(command, varUsage)), noPlugins: addNoPluginsFlag(command)}, command.Flags()
	flags.StringArrayVar(&f.instances, "instances", nil, "a `LIST` of names, ranges (ta001-ta030), files, patterns and folders; repeatable")
	flags.Var(&f.time, "time", "the time of each run: 10s, or a formula in the problem's size n and its machines m, 'n*(m/2)*30ms'")
	flags.Var(&f.evaluations, "evaluations", "the candidates of each run; the results are then repeatable")
	flags.Var(&f.threads, "threads", "the threads of each run (default 1)")
	flags.Var(&f.parallel, "parallel", "the runs at a time (default: as many as the cores can take)")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "show no progress")
	completeWith(command, "var", completeVariable)
	return f
}

// request reads the operands: CONFIG or NAME=CONFIG, and instances, such as those
// that the shell makes of --instances *.txt.
func (f *requestFlags) request(operands []string) (request bench.Request, err error) {
	changed, err := f.changes.request(config.Source{})
	if err != nil {
		return request, err
	}
	request = bench.Request{Vars: f.changes.vars, VarFiles: changed.VarFiles, Overrides: changed.Overrides, Instances: f.instances}
	request.Conditions = experiment.Conditions{
		Time: f.time, Evaluations: int64(f.evaluations), Threads: int(f.threads), ProblemName: f.problem, Problem: f.values(),
	}
	for _, operand := range operands {
		entry, err := readEntry(operand)
		if isInstance(operand, entry, err) {
			request.Instances = append(request.Instances, operand)
			continue
		}
		if err != nil {
			return request, err
		}
		request.Entries = append(request.Entries, entry)
	}
	return request, nil
}

func readEntry(operand string) (entry bench.Entry, err error) {
	name, path := cutEntry(operand)
	if path != operand && (name == "" || path == "") {
		return entry, fmt.Errorf("%q must be CONFIG or NAME=CONFIG", operand)
	}
	entry.Name = name
	entry.Source, err = findConfig(path)
	return entry, err
}

// cutEntry splits NAME=CONFIG. The name is empty for a plain CONFIG.
func cutEntry(operand string) (name, path string) {
	if name, path, named := strings.Cut(operand, "="); named && !onDisk(operand) {
		return name, path
	}
	return "", operand
}

func isInstance(operand string, entry bench.Entry, readErr error) bool {
	if entry.Name != "" || filepath.Ext(operand) == ".hcl" {
		return false
	}
	if readErr != nil {
		first, _, _ := strings.Cut(strings.NewReplacer(",", "-", "..", "-").Replace(operand), "-")
		return onDisk(operand) || generatedInstance.MatchString(first) || strings.Contains(operand, "#")
	}
	return !anyBlock.Match(entry.Source.Text)
}

func onDisk(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, os.ErrNotExist)
}

// badRequest marks an error in preparing an experiment as bad input, unless the disk failed.
func badRequest(err error) error {
	for _, fault := range []error{syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG, syscall.EIO} {
		if errors.Is(err, fault) {
			return err
		}
	}
	return badInput(err)
}

func (f *requestFlags) bench(app *app) *bench.Bench {
	b := &bench.Bench{Folder: &experiment.Folder{Dir: f.out}, Registry: app.registry, Warn: app.warn}
	if !f.quiet {
		b.Note = func(message string) { app.notef("%s", message) }
	}
	if !*f.noPlugins {
		b.Plugins = app.plugins()
	}
	return b
}

// self returns the command by which another program calls this mh back.
func (f *requestFlags) self(words ...string) ([]string, error) {
	program, err := os.Executable()
	if *f.noPlugins {
		words = append(words, "--no-plugins")
	}
	return append([]string{program}, words...), err
}

// show shows progress until stop is called, unless --quiet forbids it.
func (f *requestFlags) show(app *app, progress func() bench.Progress) (stop func()) {
	if f.quiet {
		return func() {}
	}
	return app.stderr.Show(func() string { return progress().String() })
}

func (a *app) warn(message string) { a.notef("warning: %s", message) }
