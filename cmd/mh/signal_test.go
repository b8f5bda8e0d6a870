//go:build unix

package main

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/run/result"
	"example.com/mh/internal/testenv"
)

func decodeResult(t *testing.T, text string) (run result.Run) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &run); err != nil {
		t.Fatalf("%v in %q", err, text)
	}
	return run
}

// awaitChange waits until a file has other content than before, or done closes.
func awaitChange(path, before string, done <-chan struct{}) {
	for {
		if now, _ := os.ReadFile(path); string(now) != before {
			return
		}
		select {
		case <-done:
			return
		case <-time.After(time.Millisecond):
		}
	}
}

func TestAnInterruptKeepsTheResult(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		dir := t.TempDir()
		mh, stdout := startMH(t, dir, "run", "iterated-greedy", "--time", "60s", "-q", "--json", "--out", "best.json", "--checkpoint", "saved")
		awaitChange(filepath.Join(dir, "saved"), "", t.Context().Done())
		if err := errors.Join(mh.Process.Signal(signal), mh.Process.Signal(signal)); err != nil && !errors.Is(err, os.ErrProcessDone) {
			t.Fatal(err)
		}
		_ = mh.Wait()
		if mh.ProcessState.ExitCode() != 128+int(signal) {
			t.Fatalf("%v: %v", signal, mh.ProcessState)
		}
		written, _ := os.ReadFile(filepath.Join(dir, "best.json"))
		printed, saved := decodeResult(t, stdout.String()), decodeResult(t, string(written))
		if printed.StoppedBy != "interrupt" || len(printed.Order) != 50 || !slices.Equal(printed.Order, saved.Order) {
			t.Errorf("%v: printed %+v, saved %+v", signal, printed, saved)
		}
	}
}

func TestAClosedPipeIsQuietAndKeepsTheFiles(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer writer.Close()
	if err := reader.Close(); err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	out := filepath.Join(t.TempDir(), "best.json")
	mh := exec.CommandContext(t.Context(), "mh", "run", "yamada-reeves", "--evaluations", "100", "-q", "--out", out)
	mh.Stdout, mh.Stderr = writer, &stderr
	_ = mh.Run()
	if _, err := os.Stat(out); err != nil || mh.ProcessState.ExitCode() != 141 || stderr.Len() > 0 {
		t.Errorf("%v, %v, stderr %q", err, mh.ProcessState, stderr.String())
	}
}

func TestAKilledRunResumesToTheSameOrder(t *testing.T) {
	for name, evaluations := range map[string]string{
		"yamada-reeves": "12e6", "iterated-greedy": "12e6", "yamada-reeves-islands": "25e6", "plugin": "12e6",
	} {
		t.Run(name, func(t *testing.T) {
			dir, config := t.TempDir(), name
			if name == "plugin" {
				config = pluginConfig(t, dir)
			}
			args := []string{"run", config, "ta041", "--evaluations", evaluations, "-q", "--json"}
			alone, stdout := startMH(t, dir, args...)
			if err := alone.Wait(); err != nil {
				t.Fatal(err)
			}
			want := decodeResult(t, stdout.String())
			got, kills := runWithKills(t, dir, append(args, "--checkpoint", "saved", "--checkpoint-every", "1ms"))
			if !slices.Equal(got.Order, want.Order) || got.Evaluations != want.Evaluations || got.StoppedBy != want.StoppedBy || kills == 0 {
				t.Errorf("after %d kills: got %+v, want %+v", kills, got, want)
			}
		})
	}
}

// runWithKills kills and resumes a run up to five times, each a random moment
// after it has saved, and then lets it end.
func runWithKills(t *testing.T, dir string, args []string) (_ result.Run, kills int) {
	t.Helper()
	random, path := framework.NewRand(1, t.Name()), filepath.Join(dir, "saved")
	for ; ; args, kills = []string{"resume", "saved", "-q", "--json"}, kills+1 {
		before, _ := os.ReadFile(path)
		mh, stdout := startMH(t, dir, args...)
		done := make(chan struct{})
		go func() {
			_ = mh.Wait()
			close(done)
		}()
		if kills < 5 {
			awaitChange(path, string(before), done)
			time.Sleep(time.Duration(random.IntN(40*(kills+1))) * time.Millisecond)
			_ = mh.Process.Kill() // It may have ended.
		}
		if <-done; mh.ProcessState.Exited() {
			return decodeResult(t, stdout.String()), kills
		}
	}
}

// pluginConfig builds the example acceptance plugin, which has state of its own,
// and returns a configuration that uses it.
func pluginConfig(t *testing.T, dir string) string {
	t.Helper()
	const example = "examples/plugins/mh-plugin-steered"
	testenv.Build(t, dir, example)
	text, err := os.ReadFile(filepath.Join(testenv.Root(), example, "example.hcl"))
	if err == nil {
		err = os.WriteFile(filepath.Join(dir, "example.hcl"), text, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	return "example.hcl"
}

// Opening a named pipe that nobody writes to never returns.
func TestASecondInterruptEndsAStuckRun(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	config := filepath.Join(dir, "config.hcl")
	if err := errors.Join(syscall.Mkfifo(config, 0o600), syscall.Mkfifo(filepath.Join(dir, "shop.csv"), 0o600)); err != nil {
		t.Fatal(err)
	}
	mh, _ := startMH(t, dir, "run", "config.hcl", "shop.csv")
	// This returns once mh reads its configuration, and so watches for signals.
	if err := os.WriteFile(config, []byte(`search "descent" {}`), 0o600); err != nil {
		t.Fatal(err)
	}
	for range 3 {
		if err := mh.Process.Signal(syscall.SIGINT); err != nil {
			t.Fatal(err)
		}
		time.Sleep(3 * echo)
	}
	_ = mh.Wait()
	if mh.ProcessState.ExitCode() != exitSignal+int(syscall.SIGINT) {
		t.Error(mh.ProcessState)
	}
}
