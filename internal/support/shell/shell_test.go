package shell_test

import (
	"os/exec"
	"strings"
	"testing"

	"example.com/mh/internal/support/shell"
	"example.com/mh/internal/testenv"
)

func TestWordsSurviveTheShell(t *testing.T) {
	words := []string{"plain", "", "a b", "it's", `"$HOME"`, "`date` $(date)", "<a>|b;c&", "*", "~", "#x", `back\slash`, "two\nlines", "--a=b"}
	script := shell.Join(append([]string{"printf", `%s\0`}, words...)...)
	got, err := exec.CommandContext(t.Context(), testenv.Program(t, "sh"), "-c", script).Output()
	if want := strings.Join(words, "\x00") + "\x00"; err != nil || string(got) != want {
		t.Errorf("%s printed %q, %v; want %q", script, got, err, want)
	}
}
