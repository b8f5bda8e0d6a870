package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"example.com/mh/internal/testenv"
)

func TestTuneWithIrace(t *testing.T) {
	if exec.CommandContext(t.Context(), testenv.Program(t, "Rscript"), "-e", "library(irace)").Run() != nil {
		testenv.Missing(t, "the R package irace")
	}
	runScripts(t, "testdata/irace")
}

func TestTuneWithoutIraceSaysHowToGetIt(t *testing.T) {
	dir := t.TempDir()
	text := `variable "n" { choices = [2, 3] }` + "\n" + `search "iterated_greedy" { removals = var.n }`
	if err := os.WriteFile(filepath.Join(dir, "mine.hcl"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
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
