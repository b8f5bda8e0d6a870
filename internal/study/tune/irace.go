package tune

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

// launcher starts irace 3 or 4, and exits with notInstalled if there is neither.
const (
	launcher = `if (!requireNamespace("irace", quietly = TRUE)) quit(status = 77)
start <- intersect(c("irace_cmdline", "irace.cmdline"), getNamespaceExports("irace"))[1]
invisible(getExportedValue("irace", start)(c("--scenario", "` + ScenarioFile + `")))
`
	notInstalled = 77
	logFile      = "irace.log"
)

var (
	complaint = regexp.MustCompile(`(?ms)^Error.*`)
	needed    = regexp.MustCompile(`Insufficient budget.*at least '(\d+)'`)
)

// ErrBudget says that irace cannot start with so few runs.
var ErrBudget = errors.New("the budget is too small")

// irace runs irace, and returns its log, even if it was interrupted.
func (t *Tuning) irace(ctx context.Context) (output string, err error) {
	log, err := os.Create(t.Path(logFile))
	if err != nil {
		return "", err
	}
	command := exec.CommandContext(ctx, "Rscript", "-")
	command.Dir, command.Stdin, command.Stdout, command.Stderr = t.dir, strings.NewReader("{\n"+launcher+"}\n"), log, log
	command.Env, command.WaitDelay = environment(), time.Second
	endTogether(command)
	err = errors.Join(command.Run(), log.Close())
	text, _ := os.ReadFile(t.Path(logFile)) // An unreadable log names no winner.
	switch {
	case ctx.Err() != nil:
		return string(text), context.Cause(ctx)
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

// environment lets runs find their plugins, though irace works in another folder.
func environment() []string {
	folders := filepath.SplitList(os.Getenv("MH_PLUGIN_PATH"))
	for i, folder := range folders {
		if absolute, err := filepath.Abs(folder); err == nil && folder != "" {
			folders[i] = absolute
		}
	}
	return append(os.Environ(), "MH_PLUGIN_PATH="+strings.Join(folders, string(os.PathListSeparator)))
}
