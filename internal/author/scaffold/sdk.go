package scaffold

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/mod/modfile"

	"example.com/mh"
)

const (
	// Module is the path by which a Go plugin requires the SDK.
	Module = "example.com/mh"
	// SDKCopy is where a Go plugin keeps its copy of the module.
	SDKCopy   = "mh-sdk"
	pythonSDK = "plugins/python/mh_plugin"
)

// ignoreAll is the .gitignore inside a copy of the SDK. It keeps the copy out of git
// without a change to the author's own .gitignore.
const ignoreAll = "# mh supplies this folder: \"mh plugin upgrade\" writes it.\n*\n"

// source returns the files of the module that the SDK comes from.
func (o Options) source() (fs.FS, error) {
	if o.SDK == "" {
		return mh.Source(), nil
	}
	checkout := os.DirFS(o.SDK)
	if text, err := fs.ReadFile(checkout, "go.mod"); err != nil || modfile.ModulePath(text) != Module {
		return nil, fmt.Errorf("%s is not a checkout of mh: it has no go.mod for the module %s", o.SDK, Module)
	}
	return checkout, nil
}

// addSDK adds what the plugin needs to find its SDK.
func (o Options) addSDK(files map[string][]byte) error {
	source, err := o.source()
	if err != nil {
		return err
	}
	if o.Language == Python {
		return copyPythonSDK(files, source)
	}
	replacement := "./" + SDKCopy
	if o.SDK == "" {
		err = copyModule(files, source)
	} else {
		replacement, err = filepath.Abs(o.SDK)
	}
	if err != nil {
		return err
	}
	if files["go.mod"], err = goMod(source, "mh-plugin-"+filepath.Base(o.Folder), replacement); err != nil {
		return err
	}
	files["go.sum"], err = fs.ReadFile(source, "go.sum")
	return err
}

// copyPythonSDK adds the package mh_plugin to files.
func copyPythonSDK(files map[string][]byte, source fs.FS) error {
	files[path.Base(pythonSDK)+"/.gitignore"] = []byte(ignoreAll)
	return copyFiles(files, path.Base(pythonSDK), source, pythonSDK)
}

// copyModule adds the module to files, less the packages under its top-level
// internal folder that nothing else in the copy imports.
func copyModule(files map[string][]byte, source fs.FS) error {
	all := map[string][]byte{}
	if err := copyFiles(all, ".", source, "."); err != nil {
		return err
	}
	files[SDKCopy+"/.gitignore"] = []byte(ignoreAll)
	var pending []string
	take := func(wanted func(name string) bool) {
		for name, content := range all {
			if wanted(name) {
				files[path.Join(SDKCopy, name)] = content
				pending = append(pending, name)
				delete(all, name)
			}
		}
	}
	take(func(name string) bool { return !strings.HasPrefix(name, "internal/") })
	for ; len(pending) > 0; pending = pending[1:] {
		folders, err := importedFolders(pending[0], files[path.Join(SDKCopy, pending[0])])
		if err != nil {
			return err
		}
		for _, folder := range folders {
			// Folders below it may hold what the package embeds.
			take(func(name string) bool { return strings.HasPrefix(name, folder+"/") })
		}
	}
	return nil
}

// importedFolders returns the packages under the module's top-level internal
// folder that a file imports.
func importedFolders(name string, content []byte) (folders []string, err error) {
	if path.Ext(name) != ".go" {
		return nil, nil
	}
	file, err := parser.ParseFile(token.NewFileSet(), name, content, parser.ImportsOnly)
	if err != nil {
		return nil, err
	}
	for _, imported := range file.Imports {
		if folder, ok := strings.CutPrefix(strings.Trim(imported.Path.Value, `"`), Module+"/internal/"); ok {
			folders = append(folders, "internal/"+folder)
		}
	}
	return folders, nil
}

// copyFiles adds a folder of source to files, without its tests and caches.
func copyFiles(files map[string][]byte, to string, source fs.FS, from string) error {
	return fs.WalkDir(source, from, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
		case entry.Name() == "testdata" || entry.Name() == "__pycache__":
			return fs.SkipDir
		case !entry.IsDir() && !strings.HasSuffix(name, "_test.go"):
			files[path.Join(to, strings.TrimPrefix(name, from+"/"))], err = fs.ReadFile(source, name)
		}
		return err
	})
}

// goMod returns a go.mod that requires all that the SDK's does, so that it is
// complete without "go mod tidy".
func goMod(source fs.FS, name, replacement string) ([]byte, error) {
	sdk, err := parseGoMod(source)
	if err != nil {
		return nil, err
	}
	text := fmt.Appendf(nil, "module %s\n\ngo %s\n\nrequire %s v0.0.0\n\nreplace %[3]s => %s\n\nrequire (\n",
		name, sdk.Go.Version, Module, modfile.AutoQuote(replacement))
	for _, requirement := range sdk.Require {
		text = fmt.Appendf(text, "\t%s %s // indirect\n", requirement.Mod.Path, requirement.Mod.Version)
	}
	return append(text, ")\n"...), nil
}

func parseGoMod(source fs.FS) (*modfile.File, error) {
	text, err := fs.ReadFile(source, "go.mod")
	if err != nil {
		return nil, err
	}
	return modfile.Parse("go.mod", text, nil)
}
