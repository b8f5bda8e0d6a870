// Package scaffold writes the folder of a new plugin: a working component of the
// chosen role, its test, a README and a configuration that uses it. It also
// brings such a folder to the SDK of a later release.
package scaffold

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/mh/framework"
)

// The languages of a plugin.
const (
	Go     = "go"
	Python = "python"
)

// Options says what to write.
type Options struct {
	// Folder is made by Write. Its last element is the name of the plugin.
	Folder   string
	Language string
	Role     framework.Role
	// SDK is a checkout of mh to take the SDK from. If it is empty, the folder
	// gets a copy of the one inside this program.
	SDK string
}

var pluginName = regexp.MustCompile(`^[A-Za-z][\w-]*$`)

// Check reports why the options cannot be written.
func (o Options) Check() error {
	switch {
	case !pluginName.MatchString(filepath.Base(o.Folder)):
		return fmt.Errorf("%q cannot name a plugin: use letters, digits, _ and -, and start with a letter", filepath.Base(o.Folder))
	case o.Language != Go && o.Language != Python:
		return fmt.Errorf("the language must be %s or %s, not %q", Go, Python, o.Language)
	case !slices.Contains(framework.Roles(), o.Role):
		return fmt.Errorf("there is no role %q; the roles are %s", o.Role, list(framework.Roles()))
	}
	if _, err := os.Lstat(o.Folder); err == nil {
		if entries, err := os.ReadDir(o.Folder); err != nil || len(entries) > 0 {
			return fmt.Errorf("%s exists already; choose another name, or remove it", o.Folder)
		}
	}
	_, err := o.source()
	return err
}

func list(roles []framework.Role) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(roles), "[]"), " ", ", ")
}

// Write writes the folder. It never replaces a file, and after a failure it
// leaves no half-written plugin behind.
func Write(o Options) error {
	if err := o.Check(); err != nil {
		return err
	}
	files, err := o.render()
	if err != nil {
		return err
	}
	if err := o.addSDK(files); err != nil {
		return err
	}
	_, statErr := os.Lstat(o.Folder)
	err = writeFiles(o.Folder, files)
	if err != nil && errors.Is(statErr, fs.ErrNotExist) {
		_ = os.RemoveAll(o.Folder)
	}
	return err
}

// writeFiles writes files, by slash-separated path, below a folder.
func writeFiles(folder string, files map[string][]byte) error {
	for name, content := range files {
		path := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, content, 0o666); err != nil {
			return err
		}
	}
	return nil
}
