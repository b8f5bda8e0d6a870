package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
)

// Python returns the path of the first python3 on PATH that can run a plugin.
func Python(t testing.TB) string {
	t.Helper()
	if findPython() == "" {
		Missing(t, "a python3 with grpcio and protobuf")
	}
	return findPython()
}

var findPython = sync.OnceValue(func() string {
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		python, err := exec.LookPath(filepath.Join(folder, "python3"))
		if err == nil && (&exec.Cmd{Path: python, Args: []string{python, "-c", "import grpc, google.protobuf"}}).Run() == nil {
			return python
		}
	}
	return ""
})
