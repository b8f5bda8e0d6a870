package install

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"example.com/mh/internal/run/installed"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/testenv"
)

var quiet = Installer{Done: func(language.Lock, bool) {}, Note: func(string) {}}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func put(t *testing.T, dir string, files map[string]string) {
	t.Helper()
	for name, content := range files {
		path := filepath.Join(dir, name)
		check(t, errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)))
	}
}

// publish makes a repository of the files, with the tag v1.0.0, and returns a block that asks for it.
func publish(t *testing.T, files map[string]string) language.Plugin {
	t.Helper()
	dir := t.TempDir()
	put(t, dir, files)
	for _, args := range []string{"init", "add --force .", "commit -m one", "tag v1.0.0"} {
		git := exec.CommandContext(t.Context(), testenv.Program(t, "git"), strings.Fields("-c user.name=a -c user.email=a@example.org "+args)...)
		git.Dir, git.Env = dir, append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull)
		if output, err := git.CombinedOutput(); err != nil {
			t.Fatalf("git %s: %v\n%s", args, err, output)
		}
	}
	return language.Plugin{Name: "acme", Source: "file://" + filepath.ToSlash(dir), LockDir: t.TempDir()}
}

// locked returns the block with its entry of the lock file.
func locked(t *testing.T, block language.Plugin) language.Plugin {
	t.Helper()
	locks, err := language.ReadLocks(block.LockDir)
	check(t, err)
	block.Lock = language.FindLock(locks, block.Name)
	return block
}

func TestInstallsAtOnceLoseNoLock(t *testing.T) {
	base := publish(t, map[string]string{"plugin.py": ""})
	var blocks []language.Plugin
	var group sync.WaitGroup
	for _, name := range []string{"a", "b", "a", "c"} {
		block := base
		block.Name = name
		blocks = append(blocks, block)
		group.Go(func() {
			if err := quiet.Init(t.Context(), []language.Plugin{block}); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	for _, block := range blocks {
		_, err := installed.Command(locked(t, block))
		check(t, err)
	}
}

func TestAnInstallThatIsCutOffLeavesNoLockAndCanBeRepeated(t *testing.T) {
	first := publish(t, map[string]string{"plugin.py": ""})
	second := first
	second.Name = "second"
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	interrupted := quiet
	interrupted.Done = func(language.Lock, bool) { cancel() }
	if err := interrupted.Init(ctx, []language.Plugin{first, second}); !errors.Is(err, context.Canceled) || locked(t, first).Lock.Tag != "" {
		t.Fatalf("got %v and the lock %+v", err, locked(t, first).Lock)
	}
	staging := filepath.Join(first.LockDir, installed.Root, "staging")
	put(t, staging, map[string]string{"killed/plugin/source/plugin.py": "half"})
	check(t, quiet.Init(t.Context(), []language.Plugin{first, second}))
	_, err := installed.Command(locked(t, second))
	check(t, err)
	if _, err := os.Stat(staging); err == nil {
		t.Error("the staging folder is left")
	}
}

func TestFilesArriveAsTheyWereCommittedWithoutAnSDK(t *testing.T) {
	block := publish(t, map[string]string{
		"plugin.py": "a\n", ".gitattributes": "* eol=crlf filter=absent export-ignore\n", "mh_plugin/old.py": "", "b/__pycache__/c.pyc": "",
	})
	put(t, block.LockDir, map[string]string{"gitconfig": "[filter \"absent\"]\nsmudge = false\nrequired = true\n"})
	t.Setenv("GIT_CONFIG_GLOBAL", filepath.Join(block.LockDir, "gitconfig"))
	check(t, quiet.Init(t.Context(), []language.Plugin{block}))
	source := installed.FolderOf(locked(t, block)).Source()
	entries, _ := os.ReadDir(source)
	if text, _ := os.ReadFile(filepath.Join(source, "plugin.py")); string(text) != "a\n" || len(entries) != 2 {
		t.Errorf("got %q and %v", text, entries)
	}
}

func TestOnlyPlainFilesInsideTheFolderAreInstalled(t *testing.T) {
	entry := func(mode, size, path string) string { return fmt.Sprintf("%s blob 0a %s\t%s\x00", mode, size, path) }
	for _, path := range []string{"../a", "a/../../b", "/a", `..\a`, ".GIT/config", "a\nb"} {
		_, err := authorsFiles(entry("100644", "1", path))
		wantError(t, err, "inside the plugin's folder")
	}
	for want, listing := range map[string]string{
		"symbolic link": entry(modeLink, "1", "a"),
		"submodule":     entry(modeSubmodule, "-", "a"),
		"256 MiB":       strings.Repeat(entry("100644", "200000000", "a"), 2),
		"10000 files":   strings.Repeat(entry("100644", "1", "a"), maxFiles+1),
	} {
		_, err := authorsFiles(listing)
		wantError(t, err, want)
	}
	wantError(t, writeFiles(t.TempDir(), []file{{path: "a"}, {path: "a"}}), "twice")
}

func TestAReplacementOutsideTheFolderIsRefused(t *testing.T) {
	for _, place := range []string{"../b", "/b", "./a/../../b"} {
		dir := t.TempDir()
		put(t, dir, map[string]string{"go.mod": "module a\nreplace example.org/b => " + place + "\n"})
		wantError(t, confineReplacements(filepath.Join(dir, "go.mod")), "outside the plugin's folder")
	}
}

// Each file but main.go would fail the build if Go heeded it. The program imports little
// of the SDK, to be built quickly.
func TestGoOnlyCompiles(t *testing.T) {
	t.Setenv("CGO_ENABLED", "1")
	t.Setenv("GOTOOLCHAIN", "path")
	block := publish(t, map[string]string{
		"go.mod":             "module a\ngo 1.21\ntoolchain go1.999.0\nrequire example.com/mh v0.0.0\nreplace example.com/mh v0.0.0 => /absent\n",
		"main.go":            "package main\n//go:generate false\nimport \"example.com/mh/framework\"\nfunc main() { print(framework.RoleSearch) }\n",
		"cgo.go":             "package main\n// #error cgo has run\nimport \"C\"\n",
		"go.work":            "go 1.999\nuse ../absent\n",
		"vendor/modules.txt": "# example.org/absent v1.0.0\n## explicit\n",
		"mh-sdk/go.mod":      "not a module",
	})
	check(t, quiet.Init(t.Context(), []language.Plugin{block}))
	block = locked(t, block)
	command, err := installed.Command(block)
	check(t, err)
	if output, err := exec.CommandContext(t.Context(), command[0]).CombinedOutput(); string(output) != "search" {
		t.Errorf("got %q, %v", output, err)
	}

	folder := installed.FolderOf(block)
	check(t, os.WriteFile(sdkHashFile(folder), []byte("of another release"), 0o666))
	check(t, quiet.Init(t.Context(), []language.Plugin{block}))
	if !hasThisSDK(folder) {
		t.Error("it was not built again for this SDK")
	}

	check(t, os.WriteFile(folder.Program(), nil, 0o666))
	_, err = installed.Command(block)
	wantError(t, err, "differs from what was built")
}
