package tune

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/support/atomicfile"
)

var (
	winnerLine  = regexp.MustCompile(`(?m)^# Best configurations as commandlines.*\r?\n\s*\d+(.*)$`)
	leaderTable = regexp.MustCompile(`Description of the best-so-far configuration:\r?\n((?:.*\S.*\n.*\S.*\n)+?)\r?\n`)
)

// Race runs irace on the prepared scenario, saves the winner as [WinnerFile], and
// returns that file's assignments. If ctx ends first, the winner is that of the
// last whole race; without one, there are no assignments.
func (t *Tuning) Race(ctx context.Context) (string, error) {
	_, parameters, err := t.open()
	if err != nil {
		return "", err
	}
	log, err := t.irace(ctx)
	switches, title := winner(log), "The winner of"
	switch {
	case ctx.Err() != nil:
		switches, title = leader(log), "The best at an interrupt, after"
		if switches == nil {
			return "", nil
		}
	case err != nil:
		return "", err
	case switches == nil:
		return "", fmt.Errorf("irace named no winner; see %s", t.Path(logFile))
	}
	count, failures := t.Trials()
	if count > 0 && count == len(failures) {
		return "", fmt.Errorf("every run failed, the first with: %s", failures[0])
	}
	text, err := assignments(parameters, switches)
	if err != nil {
		return "", err
	}
	return text, atomicfile.Write(t.Path(WinnerFile), fmt.Appendf(nil, "# %s %s of mh tune, for --var-file.\n%s", title, experiment.Count(count, "run"), text))
}

// winner returns the switches that irace's log ends with, if it has ended.
func winner(log string) []string {
	if line := winnerLine.FindStringSubmatch(log); line != nil {
		return strings.Fields(line[1])
	}
	return nil
}

// leader returns the switches that won the last whole race in irace's log. They
// stand in a table of one named row, which R folds when it is wide.
func leader(log string) (switches []string) {
	tables := leaderTable.FindAllStringSubmatch(log, -1)
	if tables == nil {
		return nil
	}
	lines := strings.Split(tables[len(tables)-1][1], "\n")
	for ; len(lines) >= 2; lines = lines[2:] {
		names, values := strings.Fields(lines[0]), strings.Fields(lines[1])
		if len(values) != 1+len(names) {
			return nil
		}
		for i, name := range names {
			switches = append(switches, name+"="+values[1+i])
		}
	}
	return switches
}
