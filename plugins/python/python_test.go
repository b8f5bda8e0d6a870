package python_test

import (
	"os/exec"
	"testing"

	"example.com/mh/internal/testenv"
)

func TestTheSDK(t *testing.T) {
	output, err := exec.CommandContext(t.Context(), testenv.Program(t, "python3"), "-B", "-m", "unittest", "test_sdk").CombinedOutput()
	if err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}
