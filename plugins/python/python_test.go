package python_test

import (
	"io/fs"
	"os"
	"os/exec"
	"testing"

	"example.com/mh"
	"example.com/mh/internal/testenv"
)

// It tests the copy that mh carries, which also tells go test of every change.
func TestTheSDK(t *testing.T) {
	command := exec.CommandContext(t.Context(), testenv.Python(t), "-m", "unittest", "test_sdk")
	command.Dir = t.TempDir()
	sdk, err := fs.Sub(mh.Source(), "plugins/python")
	if err == nil {
		err = os.CopyFS(command.Dir, sdk)
	}
	if err != nil {
		t.Fatal(err)
	}
	if output, err := command.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}
