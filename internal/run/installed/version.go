package installed

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/hashicorp/go-version"

	"example.com/mh/internal/run/language"
)

// versionTag leaves out tags such as "v1" and "2024", which are moved, or are no versions.
var versionTag = regexp.MustCompile(`^v?\d+\.\d+(?:\.\d+)?(?:-[\w.-]+)?(?:\+[\w.-]+)?$`)

// Fitting returns the tags that are versions within a constraint, the highest last. An empty
// constraint allows all. A pre-release fits only a constraint that names it.
func Fitting(tags []string, constraint string) ([]string, error) {
	constraints, err := version.NewConstraint(cmp.Or(constraint, ">= 0"))
	if err != nil {
		return nil, err
	}
	var fitting []string
	versions := map[string]*version.Version{}
	for _, tag := range tags {
		v, err := version.NewVersion(tag)
		if err == nil && versionTag.MatchString(tag) && constraints.Check(v) && strings.Contains(constraint, v.Prerelease()) {
			fitting = append(fitting, tag)
			versions[tag] = v
		}
	}
	slices.SortFunc(fitting, func(a, b string) int { return cmp.Or(versions[a].Compare(versions[b]), strings.Compare(a, b)) })
	return fitting, nil
}

// CheckLockFits reports a block that asks for another source or version than its lock has.
func CheckLockFits(block language.Plugin) error {
	const advice = "run 'mh init --upgrade' on the configuration"
	if block.Lock.Source != block.Source {
		return fmt.Errorf("it is locked to another source, %q; %s", block.Lock.Source, advice)
	}
	fitting, err := Fitting([]string{block.Lock.Tag}, block.Version)
	if err == nil && fitting == nil {
		return fmt.Errorf("it is locked to %q, which does not fit version = %q; %s", block.Lock.Tag, block.Version, advice)
	}
	return err
}
