package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

// userFilter matches the variables by which a user narrows or redirects Slurm's queries.
var userFilter = regexp.MustCompile(`^(SQUEUE_|SCANCEL_|SCONTROL_|SLURM_CLUSTERS=)`)

// ask calls a program about one cluster, or the local one if that is empty. The
// user's filters are removed, since they could hide the experiment's tasks.
func ask(ctx context.Context, cluster, program string, arguments ...string) (string, error) {
	if cluster != "" {
		arguments = append([]string{"--clusters=" + cluster}, arguments...)
	}
	return call(ctx, slices.DeleteFunc(os.Environ(), userFilter.MatchString), program, arguments...)
}

func call(ctx context.Context, environment []string, program string, arguments ...string) (string, error) {
	command := exec.CommandContext(ctx, program, arguments...)
	command.Env = environment
	output, err := command.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", fmt.Errorf("%s failed (%w): %s", program, err, strings.TrimSpace(string(exit.Stderr)))
	}
	if errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("there is no %s in PATH; use --slurm on a login node of a Slurm cluster, and --shard with other schedulers", program)
	}
	return string(output), err
}
