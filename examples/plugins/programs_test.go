// Package plugins_test runs the example plugins as a user would: built by go
// build, and started by mh.
package plugins_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"example.com/mh/internal/testenv"
)

// A desk is a copy of this folder, with mh and the Go plugins built in it.
type desk struct{ folder, mh string }

func newDesk(t testing.TB, plugins ...string) desk {
	t.Helper()
	d := desk{folder: t.TempDir()}
	if err := os.CopyFS(d.folder, os.DirFS(".")); err != nil {
		t.Fatal(err)
	}
	t.Setenv("GOFLAGS", os.Getenv("GOFLAGS")+" -ldflags=-w") // Links in half the time.
	d.mh = testenv.Build(t, d.folder, "cmd/mh")
	for _, plugin := range plugins {
		testenv.Build(t, filepath.Join(d.folder, plugin), "examples/plugins/"+plugin)
	}
	return d
}

// start runs mh, which must succeed, with the plugins' log turned on.
func (d desk) start(t testing.TB, args ...string) (stdout, stderr string) {
	t.Helper()
	var messages strings.Builder
	command := exec.CommandContext(t.Context(), d.mh, args...)
	command.Dir, command.Stderr, command.Env = d.folder, &messages, append(os.Environ(), "MH_PLUGIN_LOG=1")
	output, err := command.Output()
	if err != nil {
		t.Fatalf("mh %v: %v\n%s%s", args, err, output, &messages)
	}
	return string(output), messages.String()
}

// A result is what "mh run" gave.
type result struct {
	Value       int64
	Order       []int
	Evaluations int64

	stderr string
}

func (d desk) run(t testing.TB, args ...string) (r result) {
	t.Helper()
	stdout, stderr := d.start(t, append([]string{"run", "--json", "--quiet"}, args...)...)
	r.stderr = stderr
	if err := json.Unmarshal([]byte(stdout), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

// qaplib lists instances of QAPLIB with their optima.
var qaplib = []struct {
	name    string
	optimum int64
}{{"nug12", 578}, {"chr12a", 9552}, {"tai20a", 703482}, {"bur26a", 5426670}, {"nug30", 6124}}

func qaplibFile(t testing.TB, name string) string {
	t.Helper()
	return testenv.Shared(t, "qap/"+name+".dat")
}
