package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q, %v; want %q", path, got, err, want)
	}
}

func TestALinkToAMissingFileIsFollowedAndKept(t *testing.T) {
	t.Chdir(t.TempDir())
	err := errors.Join(os.MkdirAll("store/deep", 0o777), os.Symlink("store/deep", "folder"),
		os.Symlink("../plan.csv", "folder/next"), os.Symlink("folder/next", "link"), os.Symlink("missing/plan.csv", "astray"))
	if err != nil {
		t.Skip("there are no symbolic links here:", err)
	}
	for _, content := range []string{"first", "second"} {
		if err := errors.Join(Probe("link"), Write("link", []byte(content))); err != nil {
			t.Fatal(err)
		}
		wantContent(t, "store/plan.csv", content)
	}
	if _, err := os.Readlink("link"); err != nil {
		t.Error("the link was replaced:", err)
	}
	if Probe("astray") == nil {
		t.Error("a link into a missing folder passed")
	}
}

func TestAFileThatIsHeldOpenGetsANeighbour(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := Write("plan.xlsx", []byte("old")); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { rename = os.Rename })
	rename = func(from, to string) error {
		if to == "plan.xlsx" {
			return &os.LinkError{Op: "rename", Old: from, New: to, Err: os.ErrPermission}
		}
		return os.Rename(from, to)
	}
	for _, name := range []string{"plan (2).xlsx", "plan (3).xlsx"} {
		err := WriteOrBeside("plan.xlsx", []byte(name))
		if err == nil || !strings.Contains(err.Error(), "the result is in "+name) || strings.Contains(err.Error(), ".tmp") {
			t.Errorf("got %v", err)
		}
		wantContent(t, name, name)
	}
	wantContent(t, "plan.xlsx", "old")
	if left, _ := filepath.Glob(".mh-*"); left != nil {
		t.Errorf("%v is left", left)
	}
}

func TestTheNextSaveRemovesOnlyWhatAKilledWriterLeft(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "plan.csv")
	killed, killedErr := createBeside(path)
	living, livingErr := createBeside(path)
	if err := errors.Join(killedErr, livingErr, os.WriteFile(filepath.Join(folder, ".mh-my notes.tmp"), nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	defer living.Close()
	markInUse(living)
	markInUse(killed)
	if err := errors.Join(killed.Close(), Write(path, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	left, _ := filepath.Glob(filepath.Join(folder, ".mh-*"))
	if len(left) != 2 || slices.Contains(left, killed.Name()) {
		t.Errorf("%v are left, and only %s should be gone", left, killed.Name())
	}
}

func TestASaveSurvivesTheLossOfItsTemporaryFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.csv")
	t.Cleanup(func() { rename = os.Rename })
	rename = func(from, to string) error {
		rename = os.Rename
		return errors.Join(os.Remove(from), os.Rename(from, to))
	}
	if err := Write(path, []byte("new")); err != nil {
		t.Fatal(err)
	}
	wantContent(t, path, "new")
}
