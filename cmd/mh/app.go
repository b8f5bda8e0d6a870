package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"syscall"

	"github.com/spf13/cobra"

	"example.com/mh/framework"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/run/problem"
	"example.com/mh/internal/support/table"
	"example.com/mh/internal/support/terminal"
	"example.com/mh/plugins/builtin"
)

// Exit codes. An interrupt gives 128 plus the number of its signal.
const (
	exitFailed      = 1
	exitBadInput    = 2
	exitUnformatted = 3
	exitSignal      = 128
)

// An app is what every command works with.
type app struct {
	stdin io.Reader
	// stdout takes results. Its write errors are reported once, at the end.
	stdout *checkedWriter
	// stderr takes notes and warnings, and shows progress.
	stderr   *terminal.Progress
	registry framework.Registry
	// problem is the one whose flags the commands take; see [app.chooseProblem].
	problem framework.Component
	// problemFlags holds those of each command that takes --problem.
	problemFlags map[*cobra.Command]*problemFlags
	// noticed holds the messages that [app.noticeOnce] has written.
	noticed sync.Map

	mutex sync.Mutex
	// warnings holds those that the result is to repeat, besides the instance's own.
	warnings []string
}

func newApp(stdin io.Reader, stdout, stderr io.Writer) *app {
	a := &app{stdin: stdin, stdout: &checkedWriter{Writer: stdout}, stderr: terminal.NewProgress(stderr), registry: builtin.Registry()}
	a.problem, _ = language.DefaultProblem(a.registry)
	return a
}

// An exitError gives an error its exit code.
type exitError struct {
	error
	code int
}

func (e exitError) Unwrap() error { return e.error }

// badInput marks an error, if there is one, as the user's to correct. Any other
// error of a command means that it failed.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return exitError{err, exitBadInput}
}

// notef writes one line to stderr.
func (a *app) notef(format string, args ...any) {
	fmt.Fprintln(a.stderr, table.Printable(fmt.Sprintf(format, args...)))
}

// warnInResult writes a warning, unless it is empty, and keeps it for the result.
func (a *app) warnInResult(message string) {
	if message == "" {
		return
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if !slices.Contains(a.warnings, message) {
		a.warnings = append(a.warnings, message)
	}
	a.warn(message)
}

// review gives the problem's warnings about the order of a result.
func (a *app) review(p framework.Problem, order framework.Order, searched bool) {
	if reviewer, ok := p.(problem.Reviewer); ok {
		for _, warning := range reviewer.Review(order, searched) {
			a.warnInResult(warning)
		}
	}
}

func (a *app) resultWarnings() []string {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return slices.Clone(a.warnings)
}

// noticeOnce writes a message that every run of an experiment may repeat.
func (a *app) noticeOnce(message string) {
	if _, said := a.noticed.LoadOrStore(message, true); !said {
		fmt.Fprintln(a.stderr, "mh:", message)
	}
}

// execute runs a command line and returns its exit code.
func (a *app) execute(args []string) int {
	ctx, release := watchSignals()
	defer release()
	err := a.runCommand(ctx, args)
	if a.stdout.err != nil && !errors.Is(a.stdout.err, syscall.EPIPE) {
		err = fmt.Errorf("cannot write the output: %w", a.stdout.err)
	}
	if err != nil && !errors.Is(err, context.Canceled) {
		fmt.Fprintf(a.stderr, "mh: %v\n", err)
	}
	if interrupt, ok := errors.AsType[interrupt](context.Cause(ctx)); ok {
		return exitSignal + int(interrupt)
	}
	switch exit, marked := errors.AsType[exitError](err); {
	case marked:
		return exit.code
	case err != nil:
		return exitFailed
	case a.stdout.err != nil:
		return exitSignal + int(syscall.SIGPIPE) // Whoever closed the pipe needs no message.
	}
	return 0
}

func (a *app) runCommand(ctx context.Context, args []string) error {
	if err := a.chooseProblem(ctx, args); err != nil {
		return badInput(err)
	}
	root := newRoot(a)
	root.SetArgs(args)
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(explainFlag)
	started := false // An error before that is cobra's, and so a mistake in the command line.
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }
	command, err := root.ExecuteContextC(ctx)
	if err != nil && !started {
		return badInput(fmt.Errorf("%s\nSee '%s --help'.", strings.TrimSpace(err.Error()), command.CommandPath()))
	}
	return err
}

// A checkedWriter keeps its first error.
type checkedWriter struct {
	io.Writer
	err error
}

func (w *checkedWriter) Write(text []byte) (int, error) {
	if w.err == nil {
		_, w.err = w.Writer.Write(text)
	}
	return len(text), nil
}
