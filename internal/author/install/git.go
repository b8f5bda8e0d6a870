package install

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/mh/internal/run/language"
)

// A repository is a plugin's source, reached by git. Its files are read from git's objects and
// never checked out, so that no hook, filter or submodule runs, and line ends stay as they are.
type repository struct {
	url string
	// work is a private folder, in which git runs.
	work string
}

// ofAnotherRepository lists what git sets for its hooks. Inherited, it would send objects to the caller's repository.
var ofAnotherRepository = []string{"GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY", "GIT_NAMESPACE", "GIT_SHALLOW_FILE", "GIT_QUARANTINE_PATH"}

// git runs a command of git on a bare repository in r.work, and returns its output.
func (r repository) git(ctx context.Context, input string, args ...string) ([]byte, error) {
	options := []string{
		"--git-dir=" + filepath.Join(r.work, "git"), "-c", "core.hooksPath=" + os.DevNull, "-c", "maintenance.auto=false",
		"-c", "protocol.ext.allow=never", "-c", "protocol.file.allow=always",
	}
	command := newCommand(ctx, r.work, "git", append(options, args...)...)
	command.Env = slices.DeleteFunc(command.Env, func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return slices.Contains(ofAnotherRepository, name)
	})
	command.Env = append(command.Env, "GIT_PROTOCOL_FROM_USER=0") // Git then refuses transports that it does not know to be safe.
	command.Stdin = strings.NewReader(input)
	return output(ctx, command, "git "+args[0])
}

// tags returns the commit of each tag.
func (r repository) tags(ctx context.Context) (map[string]string, error) {
	listing, err := r.git(ctx, "", "ls-remote", "--tags", "--", r.url)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", r.url, err)
	}
	commits := map[string]string{}
	for line := range strings.Lines(string(listing)) {
		id, name, _ := strings.Cut(strings.TrimSpace(line), "\trefs/tags/")
		commits[strings.TrimSuffix(name, "^{}")] = id // An annotated tag is followed by TAG^{}, its commit.
	}
	return commits, nil
}

// fetch writes the files of a lock's tag to a new folder, if the tag still has the lock's commit.
func (r repository) fetch(ctx context.Context, lock language.Lock, to string) error {
	format := "sha1"
	if len(lock.Commit) == 2*sha256.Size {
		format = "sha256"
	}
	if _, err := r.git(ctx, "", "init", "--bare", "--template=", "--object-format="+format); err != nil {
		return err
	}
	if _, err := r.git(ctx, "", "fetch", "--quiet", "--depth=1", "--no-tags", "--no-recurse-submodules", "--", r.url, "refs/tags/"+lock.Tag); err != nil {
		return err
	}
	commit, err := r.git(ctx, "", "rev-parse", "--verify", "FETCH_HEAD^{commit}")
	if err != nil {
		return fmt.Errorf("the tag %s is not of a commit: %w", lock.Tag, err)
	}
	if string(bytes.TrimSpace(commit)) != lock.Commit {
		return fmt.Errorf("the tag %s changed while it was fetched", lock.Tag)
	}
	listing, err := r.git(ctx, "", "ls-tree", "-r", "-z", "--long", "--full-tree", "FETCH_HEAD")
	if err != nil {
		return err
	}
	files, err := authorsFiles(string(listing))
	if err == nil {
		err = r.read(ctx, files)
	}
	if err == nil {
		err = writeFiles(to, files)
	}
	if err != nil {
		return fmt.Errorf("%s cannot be installed: %w", lock.Tag, err)
	}
	return nil
}

// read fills in the content of the files.
func (r repository) read(ctx context.Context, files []file) error {
	var objects strings.Builder
	for _, file := range files {
		fmt.Fprintln(&objects, file.object)
	}
	rest, err := r.git(ctx, objects.String(), "cat-file", "--batch")
	if err != nil {
		return err
	}
	for k, file := range files {
		content, found := bytes.CutPrefix(rest, fmt.Appendf(nil, "%s blob %d\n", file.object, file.size))
		if !found || len(content) <= file.size {
			return fmt.Errorf("git did not give the content of %q", file.path)
		}
		files[k].content, rest = content[:file.size], content[file.size+1:]
	}
	return nil
}
