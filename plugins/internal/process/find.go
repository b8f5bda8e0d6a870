package process

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// prefix starts the file name of a plugin that needs no command.
const prefix = "mh-plugin-"

// Locate returns the absolute path of the program that s starts.
func (s Spec) Locate() (string, error) {
	if len(s.Command) == 0 {
		for _, folder := range searchPath() {
			if path, err := exec.LookPath(filepath.Join(folder, prefix+s.Name)); err == nil {
				return path, nil
			}
		}
		if err := notExecutableIn(searchPath(), prefix+s.Name); err != nil {
			return "", err
		}
		return "", fmt.Errorf("there is no program %s in MH_PLUGIN_PATH or PATH%s",
			prefix+s.Name, s.hint(prefix+s.Name, "; put it there, or give the block a command"))
	}
	program := s.Command[0]
	if filepath.Base(program) != program {
		program = s.path(program)
	}
	path, err := exec.LookPath(program)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "", fmt.Errorf("its program %s does not exist; has it been built?", program)
	case errors.Is(err, fs.ErrPermission):
		return "", notExecutable(program)
	case errors.Is(err, exec.ErrNotFound):
		if err := notExecutableIn(filepath.SplitList(os.Getenv("PATH")), program); err != nil {
			return "", err
		}
		return "", fmt.Errorf("there is no program %s in PATH%s", program, s.hint(program, ""))
	}
	return path, err
}

func notExecutable(path string) error {
	return fmt.Errorf("its program %s is not executable; run chmod +x on it or, if it is a script, put its interpreter first in command", path)
}

// notExecutableIn returns an error if one of the folders holds a file of that name without permission to execute it.
func notExecutableIn(folders []string, name string) error {
	for _, folder := range folders {
		path := filepath.Join(folder, name)
		if _, err := exec.LookPath(path); errors.Is(err, fs.ErrPermission) && exists(path) {
			return notExecutable(path)
		}
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// hint returns advice if the program lies beside the configuration, where bare names
// are not looked for, and otherwise the given text.
func (s Spec) hint(program, otherwise string) string {
	if !exists(s.path(program)) {
		return otherwise
	}
	return fmt.Sprintf(`; for the one beside the configuration, write command = ["./%s"]`, program)
}

// path resolves a name against the folder of the configuration.
func (s Spec) path(name string) string {
	if !filepath.IsAbs(name) {
		name = filepath.Join(s.Dir, name)
	}
	if absolute, err := filepath.Abs(name); err == nil {
		return absolute
	}
	return name
}

// searchPath lists the folders of MH_PLUGIN_PATH and then of PATH. It leaves
// out the relative ones of PATH, as os/exec does.
func searchPath() []string {
	var folders []string
	for _, folder := range filepath.SplitList(os.Getenv("MH_PLUGIN_PATH")) {
		if folder != "" {
			folders = append(folders, Spec{}.path(folder))
		}
	}
	return append(folders, slices.DeleteFunc(filepath.SplitList(os.Getenv("PATH")), func(folder string) bool {
		return !filepath.IsAbs(folder)
	})...)
}

// Installed yields the plugins that a block without a command can name, in search
// order.
func Installed(yield func(name, path string) bool) {
	seen := map[string]bool{}
	for _, folder := range searchPath() {
		entries, _ := os.ReadDir(folder) // A search path may name folders that do not exist.
		for _, entry := range entries {
			name, ok := strings.CutPrefix(entry.Name(), prefix)
			if !ok {
				continue
			}
			path, err := exec.LookPath(filepath.Join(folder, entry.Name()))
			if err != nil || seen[path] {
				continue
			}
			if runtime.GOOS == "windows" {
				name = strings.TrimSuffix(name, filepath.Ext(name))
			}
			seen[path] = true
			if !yield(name, path) {
				return
			}
		}
	}
}
