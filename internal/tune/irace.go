package tune

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"time"

	"example.com/mh/internal/atomicfile"
)

// launcher starts irace 3 or 4, and exits with notInstalled if there is neither.
const (
	launcher = `if (!requireNamespace("irace", quietly = TRUE)) quit(status = 77)
start <- intersect(c("irace_cmdline", "irace.cmdline"), getNamespaceExports("irace"))[1]
invisible(getExportedValue("irace", start)(c("--scenario", "scenario.txt")))
`
	notInstalled = 77
	logFile      = "irace.log"
)

var (
	winnerLine = regexp.MustCompile(`(?m)^# Best configurations as commandlines.*\r?\n\s*\d+(.*)$`)
	complaint  = regexp.MustCompile(`(?ms)^Error.*`)
	needed     = regexp.MustCompile(`Insufficient budget.*at least '(\d+)'`)
)

// ErrBudget says that irace cannot start with so few runs.
var ErrBudget = errors.New("the budget is too small")

// Race runs irace on the prepared scenario, saves the winner as [WinnerFile], and
// returns that file's assignments.
func (t *Tuning) Race(ctx context.Context) (string, error) {
	_, parameters, err := t.open()
	if err != nil {
		return "", err
	}
	output, err := t.irace(ctx)
	if err != nil {
		return "", err
	}
	line := winnerLine.FindStringSubmatch(output)
	if line == nil {
		return "", fmt.Errorf("irace named no winner; see %s", t.Path(logFile))
	}
	count, failures := t.Trials()
	if count > 0 && count == len(failures) {
		return "", fmt.Errorf("every run failed, the first with: %s", failures[0])
	}
	text, err := assignments(parameters, strings.Fields(line[1]))
	if err != nil {
		return "", err
	}
	return text, atomicfile.Write(t.Path(WinnerFile), fmt.Appendf(nil, "# The winner of %d runs of mh tune, for --var-file.\n%s", count, text))
}

func (t *Tuning) irace(ctx context.Context) (output string, err error) {
	log, err := os.Create(t.Path(logFile))
	if err != nil {
		return "", err
	}
	command := exec.CommandContext(ctx, "Rscript", "-")
	command.Dir, command.Stdin, command.Stdout, command.Stderr = t.dir, strings.NewReader("{\n"+launcher+"}\n"), log, log
	command.Cancel, command.WaitDelay = func() error { return command.Process.Signal(os.Interrupt) }, time.Second
	err = errors.Join(command.Run(), log.Close())
	text, _ := os.ReadFile(t.Path(logFile)) // An unreadable log names no winner.
	switch {
	case ctx.Err() != nil:
		return "", context.Cause(ctx)
	case errors.Is(err, exec.ErrNotFound) || command.ProcessState.ExitCode() == notInstalled:
		return "", fmt.Errorf(`irace is not installed. The scenario is ready in %s; to run it, get irace and call mh tune again:
  on Debian or Ubuntu:  apt install r-cran-irace
  elsewhere:            install R, and in it run install.packages("irace")`, t.dir)
	case err != nil && needed.Match(text):
		return "", fmt.Errorf("%w: for these variables irace needs --budget %s or more", ErrBudget, needed.FindSubmatch(text)[1])
	case err != nil:
		return "", fmt.Errorf("irace failed (%w); see %s and %s\n%.1500s", err, t.Path(logFile), t.Path(errorsFile), strings.TrimSpace(string(complaint.Find(text))))
	}
	return string(text), nil
}
