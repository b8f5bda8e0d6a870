package tune

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"example.com/mh/internal/study/experiment"
)

const (
	// trialsFile gets a line for each run, and errorsFile the runner's stderr.
	trialsFile, errorsFile = "trials.log", "runner.log"
	failureMark            = "failed: "
)

// Trial does one run for irace, whose arguments are a configuration's id, an
// instance's id, a seed, the instance and the switches. It returns the cost, which
// is minus the value of a maximised problem. A run that fails costs Inf, which makes
// irace drop those values and go on.
func (t *Tuning) Trial(ctx context.Context, arguments []string) (cost string, err error) {
	design, parameters, err := t.open()
	if err != nil {
		return "", err
	}
	run, err := parseRun(design, arguments)
	if err != nil {
		return "", err
	}
	text, err := assignments(parameters, arguments[4:])
	if err != nil {
		return "", err
	}
	configuration := &design.Configurations[0]
	configuration.VarFiles = append(configuration.VarFiles, t.bench.Folder.Keep(WinnerFile, []byte(text)))
	record := t.bench.Run(ctx, design, run)
	if record == nil {
		return "", context.Cause(ctx)
	}
	cost, outcome := string(record.Value), string(record.Value)
	if record.Failed() {
		cost, outcome = "Inf", failureMark+record.Error
	} else if design.Instances[run.Instance].Maximise {
		cost = strings.TrimPrefix("-"+cost, "--")
	}
	return cost, t.log(fmt.Sprintf("%s (%s; instance %q, seed %d)",
		outcome, strings.ReplaceAll(strings.TrimSpace(text), "\n", ", "), design.Instances[run.Instance].Name, run.Seed))
}

func parseRun(design *experiment.Design, arguments []string) (experiment.Run, error) {
	if len(arguments) >= 4 {
		seed, seedErr := strconv.ParseInt(arguments[2], 10, 64)
		instance, instanceErr := strconv.Atoi(arguments[3])
		if seedErr == nil && instanceErr == nil && instance >= 1 && instance <= len(design.Instances) {
			return experiment.Run{Instance: instance - 1, Seed: seed}, nil
		}
	}
	return experiment.Run{}, fmt.Errorf("a trial takes two ids, a seed, a number from instances.txt and the switches, not %q", arguments)
}

func (t *Tuning) log(line string) error {
	file, err := os.OpenFile(t.Path(trialsFile), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	_, err = file.WriteString(strings.Join(strings.Fields(line), " ") + "\n")
	return errors.Join(err, file.Close())
}

// Trials counts the runs so far, and says why each failed one did.
func (t *Tuning) Trials() (count int, failures []string) {
	text, _ := os.ReadFile(t.Path(trialsFile)) // Without the file there have been none.
	for line := range strings.Lines(string(text)) {
		count++
		if reason, failed := strings.CutPrefix(line, failureMark); failed {
			failures = append(failures, strings.TrimSpace(reason))
		}
	}
	return count, failures
}
