//go:build linux

package slurm_test

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/mh/internal/testenv"
)

const awkward = `it's "a" $(b) <c> %j`

func call(t *testing.T, words ...string) string {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), words[0], words[1:]...).CombinedOutput()
	if err != nil {
		t.Fatalf("%q: %v\n%s", words, err, output)
	}
	return string(output)
}

// values returns the configuration, instance, seed and value of each run.
func values(t *testing.T, dir string) (runs [][]string) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(dir, "results.csv"))
	check(t, err)
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	check(t, err)
	for _, row := range rows[1:] {
		runs = append(runs, row[:4])
	}
	return runs
}

// kept counts the lines of all journals, and so the runs that Slurm did.
func kept(t *testing.T) (count int) {
	t.Helper()
	journals, _ := os.ReadDir(filepath.Join(awkward, "runs"))
	for _, journal := range journals {
		text, err := os.ReadFile(filepath.Join(awkward, "runs", journal.Name()))
		check(t, err)
		count += strings.Count(string(text), "\n")
	}
	return count
}

func TestAnArrayWithCancelledTasksEndsAsALocalRunDoes(t *testing.T) {
	startCluster(t)
	work := filepath.Join(t.TempDir(), awkward)
	check(t, os.Mkdir(work, 0o700))
	mh := testenv.Build(t, work, "cmd/mh")
	t.Chdir(work)
	check(t, os.WriteFile(awkward+".csv", []byte("1,2\n3,4\n5,1\n"), 0o600))
	bench := []string{
		mh, "bench", awkward + "=iterated-greedy.hcl", "tabu-search.hcl",
		"--instances", "ta041-ta042", "--instances", awkward + ".csv", "--runs", "5", "--evaluations", "1e6", "--out",
	}
	submit := func(want string, flags ...string) (job string) {
		t.Helper()
		output := call(t, slices.Concat(bench, []string{awkward, "--slurm", "--slurm-tasks", "3"}, flags)...)
		if !strings.Contains(output, want) {
			t.Fatalf("want %q in\n%s", want, output)
		}
		return strings.TrimPrefix(regexp.MustCompile(`job \d+`).FindString(output), "job ")
	}
	drained := func() bool { return call(t, "squeue", "--noheader") == "" }

	slip := slices.Concat(bench[1:], []string{awkward, "--slurm", "--slurm-partition", "lnog"})
	if output, err := exec.CommandContext(t.Context(), mh, slip...).CombinedOutput(); err == nil || !strings.Contains(string(output), "invalid partition") {
		t.Errorf("a misspelt partition gave %v:\n%s", err, output)
	}
	large := slices.Concat(bench[1:], []string{awkward, "--slurm", "--slurm-tasks", "11"})
	if output, err := exec.CommandContext(t.Context(), mh, large...).CombinedOutput(); err == nil || !strings.Contains(string(output), "--slurm-tasks 10 or fewer") {
		t.Errorf("an array above MaxArraySize gave %v:\n%s", err, output)
	}

	// Tasks that can never start are told of, and the remedy in the message works.
	submit("30 runs in 10 tasks", "--slurm-tasks", "10", "--slurm-partition", "minute", "--slurm-time", "5")
	await(t, "Slurm's reason", func() bool { return strings.Contains(call(t, "squeue", "--format=%r"), "PartitionTimeLimit") })
	submit("can never start in the partition minute (Slurm's reason is PartitionTimeLimit); add --slurm-resubmit", "--slurm-partition", "long")
	first := submit("30 runs in 3 tasks", "--slurm-resubmit", "--slurm-option=--hold", "--slurm-partition", "long", "--slurm-account", "lab", "--slurm-time", "7")
	if got := call(t, "squeue", "--noheader", "--format=%P %a %l"); got != "long lab 7:00\n" {
		t.Errorf("the partition, account and time are %q", got)
	}
	for name, value := range map[string]string{"SQUEUE_PARTITION": "short", "SQUEUE_STATES": "RUNNING", "SQUEUE_ACCOUNT": "other", "SQUEUE_NAMES": "x"} {
		t.Setenv(name, value)
		if job := submit("0 of 30 runs are done, with 3 tasks in the queue"); job != "" {
			t.Fatalf("with %s, tasks that were waiting were submitted again", name)
		}
		check(t, os.Unsetenv(name))
	}

	// One task is cancelled as it works, and one as it waits.
	call(t, "scontrol", "release", first+"_1")
	await(t, "a first run", func() bool { return kept(t) > 0 })
	call(t, "scancel", first+"_1", first+"_2")
	await(t, "the cancelled tasks to end", func() bool { return strings.Count(call(t, "squeue", "--noheader", "--array"), "\n") == 1 })
	t.Logf("%d runs were kept before the cancellation", kept(t))
	second := submit("Submitted job", "--parallel", "1")
	call(t, "scontrol", "release", first+"_3")
	await(t, "the queue to drain", drained)
	if job := submit("30 of 30 runs are in"); job != "" {
		t.Error("a complete experiment was submitted again")
	}

	call(t, append(bench, "local")...)
	if diff := cmp.Diff(values(t, "local"), values(t, awkward)); diff != "" || kept(t) != 30 {
		t.Errorf("%d runs were done (-local +Slurm):\n%s", kept(t), diff)
	}
	if _, err := os.Stat(filepath.Join(awkward, "slurm", second+"_2.log")); err != nil {
		t.Error(err)
	}
}
