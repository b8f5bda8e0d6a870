package scaffold_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/mh/internal/testenv"
)

var (
	fence    = regexp.MustCompile("(?ms)^```(\\w+) ?([^\n]*)\n(.*?)^```$")
	timeLine = regexp.MustCompile(`[\d.]+ µs`)
)

// The guide is followed from top to bottom. A block labelled sh is run, one
// labelled with a language and a file is written, and the lines of one labelled
// "text output" must be among those printed since the last such block.
func TestTheGuide(t *testing.T) {
	testenv.Python(t)
	guide := string(must(os.ReadFile(filepath.Join(testenv.Root(), "docs", "plugins.md")))(t))
	const mark = "end of a step"
	var script strings.Builder
	var outputs []string
	for _, block := range fence.FindAllStringSubmatch(strings.ReplaceAll(guide, "\r\n", "\n"), -1) {
		switch language, name, body := block[1], block[2], block[3]; {
		case language == "sh":
			script.WriteString(body)
		case name == "output":
			fmt.Fprintln(&script, "echo", mark)
			outputs = append(outputs, body)
		case strings.Contains(name, "."):
			fmt.Fprintf(&script, "cat > %s <<'SHOWN'\n%sSHOWN\n", name, body)
		}
	}

	programs := t.TempDir()
	t.Setenv("GOFLAGS", quickBuilds)
	testenv.Build(t, programs, "cmd/mh")
	t.Setenv("GOFLAGS", quickBuilds+unoptimised)
	shell := exec.CommandContext(t.Context(), testenv.Program(t, "sh"), "-ec", script.String())
	shell.Dir, shell.Env = t.TempDir(), append(os.Environ(), "PATH="+programs+string(os.PathListSeparator)+os.Getenv("PATH"))
	printed, err := shell.CombinedOutput()
	if err != nil || len(outputs) == 0 || strings.Contains(string(printed), "per move") {
		t.Fatalf("%v\n%s", err, printed)
	}
	steps := strings.Split(timeLine.ReplaceAllString(string(printed), "µs"), mark)
	for k, output := range outputs {
		for line := range strings.Lines(timeLine.ReplaceAllString(output, "µs")) {
			if !strings.Contains(steps[k], line) {
				t.Errorf("%q is not among:\n%s", line, steps[k])
			}
		}
	}
}
