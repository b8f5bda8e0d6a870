package install

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/mod/modfile"

	"example.com/mh"
	"example.com/mh/internal/author/scaffold"
	"example.com/mh/internal/run/installed"
)

// build compiles a plugin in Go with this program's SDK. It does so in a copy, made at the
// path scratch, since it must change go.mod.
func build(ctx context.Context, plugin installed.Folder, scratch string) error {
	if err := os.CopyFS(scratch, os.DirFS(plugin.Source())); err != nil {
		return err
	}
	if err := confineReplacements(filepath.Join(scratch, installed.GoModule)); err != nil {
		return err
	}
	if _, err := scaffold.Upgrade(scratch); err != nil {
		return err
	}
	command := newCommand(ctx, scratch, "go", "build", "-o", plugin.Program(), "-buildmode=exe", "-buildvcs=false", "-trimpath",
		"-mod=readonly",               // It ignores a vendor folder, and checks each module against go.sum.
		"-ldflags=-linkmode=internal", // An object file among the source could otherwise call in the C compiler.
	)
	command.Env = append(command.Env, "CGO_ENABLED=0", "GOTOOLCHAIN=local", "GOWORK=off", "GO111MODULE=on", "GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH)
	if _, err := output(ctx, command, "go build"); err != nil {
		return err
	}
	sum, err := installed.HashFile(plugin.Program())
	if err != nil {
		return err
	}
	return errors.Join(os.WriteFile(plugin.ProgramHash(), []byte(sum), 0o666), os.WriteFile(sdkHashFile(plugin), []byte(sdkHash()), 0o666))
}

// confineReplacements points a go.mod at the SDK in the plugin's own folder, wherever
// its author had that. It refuses any other replacement by a folder outside.
func confineReplacements(path string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	mod, err := modfile.Parse(installed.GoModule, text, nil)
	if err != nil {
		return err
	}
	for _, replacement := range mod.Replace {
		old, to := replacement.Old, replacement.New
		if old.Path == scaffold.Module {
			err = errors.Join(err, mod.DropReplace(old.Path, old.Version))
		} else if to.Version == "" && (!filepath.IsLocal(to.Path) || strings.ContainsAny(to.Path, `\:`)) {
			return fmt.Errorf("its go.mod replaces %s by %q, which is outside the plugin's folder", old.Path, to.Path)
		}
	}
	if err := errors.Join(err, mod.AddReplace(scaffold.Module, "", "./"+scaffold.SDKCopy, "")); err != nil {
		return err
	}
	mod.Cleanup()
	return os.WriteFile(path, modfile.Format(mod.Syntax), 0o666)
}

// hasThisSDK reports whether an installed plugin was built with this program's SDK.
func hasThisSDK(plugin installed.Folder) bool {
	built, _ := os.ReadFile(sdkHashFile(plugin)) // Without the file, it is built again.
	return string(built) == sdkHash()
}

func sdkHashFile(plugin installed.Folder) string { return plugin.Program() + ".sdk" }

// sdkHash identifies the source that this program carries. Reading that cannot fail.
func sdkHash() string {
	hash := sha256.New()
	_ = fs.WalkDir(mh.Source(), ".", func(name string, _ fs.DirEntry, _ error) error {
		content, _ := fs.ReadFile(mh.Source(), name)
		fmt.Fprintf(hash, "%s %d\n%s", name, len(content), content)
		return nil
	})
	return fmt.Sprintf("%x", hash.Sum(nil))
}
