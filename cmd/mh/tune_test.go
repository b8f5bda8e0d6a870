package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/mh/internal/testenv"
)

func needIrace(t *testing.T) {
	t.Helper()
	if exec.CommandContext(t.Context(), testenv.Program(t, "Rscript"), "-e", "library(irace)").Run() != nil {
		testenv.Missing(t, "the R package irace")
	}
}

// tunable returns a folder with the configuration mine.hcl.
func tunable(t *testing.T) (dir string) {
	t.Helper()
	dir = t.TempDir()
	text := `variable "n" { choices = [2, 3, 4, 5, 6, 7, 8, 9] }` + "\n" + `search "iterated_greedy" { removals = var.n }`
	if err := os.WriteFile(filepath.Join(dir, "mine.hcl"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestTuneWithIrace(t *testing.T) {
	needIrace(t)
	runScripts(t, "testdata/irace")
}

func TestAnInterruptedTuningSavesItsLeader(t *testing.T) {
	needIrace(t)
	dir := tunable(t)
	command, stdout := startMH(t, dir, "tune", "mine.hcl", "--instances", "ta031-ta040", "--evaluations", "1e5", "--budget", "80", "--quiet")
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(5 * time.Millisecond) {
		if log, _ := os.ReadFile(filepath.Join(dir, "tuning", "irace.log")); strings.Contains(string(log), "Elite configurations") {
			break
		}
	}
	_, _ = command.Process.Signal(os.Interrupt), command.Wait()
	if command.ProcessState.Success() {
		t.Skip("the tuning ended before it could be interrupted")
	}
	saved, err := os.ReadFile(filepath.Join(dir, "tuning", "tuned.hcl"))
	if command.ProcessState.ExitCode() != exitSignal+2 || !strings.HasPrefix(stdout.String(), "n = ") || !strings.HasSuffix(string(saved), stdout.String()) {
		t.Errorf("%v, with the output %q; saved: %s, %v", command.ProcessState, stdout, saved, err)
	}
}

func TestTuneWithoutIraceSaysHowToGetIt(t *testing.T) {
	dir := tunable(t)
	command := exec.CommandContext(t.Context(), "mh", "tune", "mine.hcl", "--instances", "ta001")
	command.Dir, command.Env = dir, append(os.Environ(), "PATH="+dir)
	output, _ := command.CombinedOutput()
	if command.ProcessState.ExitCode() != exitFailed || !strings.Contains(string(output), "apt install r-cran-irace") {
		t.Errorf("%v:\n%s", command.ProcessState, output)
	}
	if _, err := os.Stat(filepath.Join(dir, "tuning", "scenario.txt")); err != nil {
		t.Error(err)
	}
}
