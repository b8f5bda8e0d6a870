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
	return PythonWith(t, "grpc, google.protobuf")
}

// pythons holds a function for each list of modules, which searches once.
var pythons sync.Map

// PythonWith returns the path of the first python3 on PATH that can import the
// modules, which are separated by commas.
func PythonWith(t testing.TB, modules string) string {
	t.Helper()
	find, _ := pythons.LoadOrStore(modules, sync.OnceValue(func() string { return findPython(modules) }))
	python := find.(func() string)()
	if python == "" {
		Missing(t, "a python3 with "+modules)
	}
	return python
}

func findPython(modules string) string {
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		python, err := exec.LookPath(filepath.Join(folder, "python3"))
		if err == nil && (&exec.Cmd{Path: python, Args: []string{python, "-c", "import " + modules}}).Run() == nil {
			return python
		}
	}
	return ""
}
