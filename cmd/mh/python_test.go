package main

import (
	"archive/zip"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/mh/internal/testenv"
)

// The module graphlib came with Python 3.9. The flag -S hides every installed library, since the package must need none.
func TestThePythonLibrary(t *testing.T) {
	t.Parallel()
	runPython(t, testenv.PythonWith(t, "graphlib"), "-S", "-m", "unittest", "test_library")
}

func TestThePythonLibraryInAJupyterKernel(t *testing.T) {
	t.Parallel()
	runPython(t, testenv.PythonWith(t, "ipykernel, jupyter_client, nbformat, numpy"), "-m", "unittest", "test_notebook")
}

func runPython(t *testing.T, python string, args ...string) {
	t.Helper()
	// Reading these tells go test that the result depends on them.
	for _, name := range []string{"docs/python.md", "examples/notebook.ipynb", "plugins/python/mh/__init__.py"} {
		readPage(t, filepath.Join(testenv.Root(), name))
	}
	command := exec.CommandContext(t.Context(), python, args...)
	command.Dir = t.TempDir()
	command.Env = append(os.Environ(), "PYTHONPATH="+filepath.Join(testenv.Root(), "plugins", "python"),
		"MH_PROGRAM=mh", "PYTHONDONTWRITEBYTECODE=1", "IPYTHONDIR="+command.Dir, "JUPYTER_DATA_DIR="+command.Dir)
	if output, err := command.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}

// CI installs a real wheel. Here a small file stands for the binary.
func TestAWheelRecordsAllItsFiles(t *testing.T) {
	t.Parallel()
	testenv.Program(t, "zip")
	testenv.Program(t, "basenc")
	folder, script := t.TempDir(), filepath.Join(testenv.Root(), "scripts", "wheel")
	if output, err := exec.CommandContext(t.Context(), testenv.Program(t, "bash"), script, "1.2.3-rc.1", "windows/amd64", script, folder).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	wheel, err := zip.OpenReader(filepath.Join(folder, "mh_solver-1.2.3rc1-py3-none-win_amd64.whl"))
	if err != nil {
		t.Fatal(err)
	}
	defer wheel.Close()
	const recordName = "mh_solver-1.2.3rc1.dist-info/RECORD"
	want := []string{recordName + ",,"}
	for _, file := range wheel.File {
		if content, _ := fs.ReadFile(wheel, file.Name); file.Name != recordName {
			sum := sha256.Sum256(content)
			want = append(want, fmt.Sprintf("%s,sha256=%s,%d", file.Name, base64.RawURLEncoding.EncodeToString(sum[:]), len(content)))
		}
	}
	record, _ := fs.ReadFile(wheel, recordName)
	if got := strings.Fields(string(record)); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("got the record %q, want %q", got, want)
	}
	for _, name := range []string{"mh_solver-1.2.3rc1.data/scripts/mh.exe", "mh/py.typed", "mh/__init__.py", "mh_plugin/py.typed"} {
		if _, err := fs.Stat(wheel, name); err != nil {
			t.Error(err)
		}
	}
}
