package install

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/mh/internal/run/installed"
	"example.com/mh/internal/run/language"
)

const acceptAdvice = "ask its author why, or accept what is there now with 'mh init --upgrade'"

// choose returns the lock to install. One that is newly chosen has no hash yet.
func (i Installer) choose(ctx context.Context, block language.Plugin, remote repository) (language.Lock, error) {
	if block.Lock != (language.Lock{}) && !i.Upgrade {
		return block.Lock, i.confirm(ctx, block, remote)
	}
	commits, err := remote.tags(ctx)
	if err != nil {
		return language.Lock{}, err
	}
	tag, err := highest(slices.Sorted(maps.Keys(commits)), block)
	if err != nil {
		return language.Lock{}, err
	}
	former := block.Lock
	if former.Source == block.Source && former.Tag == tag {
		if former.Commit != commits[tag] {
			i.Note(fmt.Sprintf("The tag %s of plugin %q has moved from commit %.12s to %.12s.", tag, block.Name, former.Commit, commits[tag]))
		} else if installed.FolderOf(block).Check(former) == nil {
			return former, nil
		}
	}
	return language.Lock{Plugin: block.Name, Source: block.Source, Tag: tag, Commit: commits[tag]}, nil
}

// confirm checks that a lock still fits its block, and that its tag has not changed. A
// plugin that is installed stays usable while its repository cannot be reached.
func (i Installer) confirm(ctx context.Context, block language.Plugin, remote repository) error {
	if err := installed.CheckLockFits(block); err != nil {
		return err
	}
	lock := block.Lock
	commits, err := remote.tags(ctx)
	switch {
	case err != nil && ctx.Err() == nil && installed.FolderOf(block).Check(lock) == nil:
		i.Note(fmt.Sprintf("The tag %s of plugin %q was not checked, because %s cannot be reached.", lock.Tag, block.Name, block.Source))
		return nil
	case err != nil:
		return err
	case commits[lock.Tag] == "":
		return fmt.Errorf("the locked tag %s is gone from %s; %s", lock.Tag, block.Source, acceptAdvice)
	case commits[lock.Tag] != lock.Commit:
		return fmt.Errorf("the tag %s has changed: it is commit %s, and the lock has %s; %s", lock.Tag, commits[lock.Tag], lock.Commit, acceptAdvice)
	}
	return nil
}

// highest returns the highest of the tags that fit a block.
func highest(tags []string, block language.Plugin) (string, error) {
	const mostShown = 10
	fitting, err := installed.Fitting(tags, block.Version)
	if err != nil {
		return "", err
	}
	if len(fitting) > 0 {
		return fitting[len(fitting)-1], nil
	}
	releases, _ := installed.Fitting(tags, "") // The empty constraint is well-formed.
	if len(releases) == 0 {
		return "", fmt.Errorf("%s has no tag of a release, such as v1.0.0", block.Source)
	}
	shown := strings.Join(releases[max(0, len(releases)-mostShown):], ", ")
	return "", fmt.Errorf("no tag of %s fits version = %q; its latest releases are %s", block.Source, block.Version, shown)
}
