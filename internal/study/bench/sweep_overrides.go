package bench

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/framework/config"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/study/experiment"
)

// A member is one configuration of a sweep.
type member struct {
	experiment.Configuration
	// named says that the user chose its name. An override is then added to the name
	// only if it tells the members of a sweep apart.
	named bool
	// wildcard says that one of its components came from --swap 'PATH=*'.
	wildcard bool
}

// sweepOverrides multiplies the members by the values of each path in turn. A
// member in which a path names nothing stays as it is, so that one sweep can set
// the parameters of several components.
func (s *survey) sweepOverrides(ctx context.Context, members []member, overrides []config.Override, draft experiment.Instance) ([]member, error) {
	for _, values := range groupByPath(overrides) {
		var product []member
		var unchanged []string
		var mismatch error
		for _, base := range members {
			fitting, err := s.fittingValues(ctx, base, values, draft)
			if err != nil {
				product, unchanged, mismatch = append(product, base), append(unchanged, base.Name), err
			}
			for _, value := range fitting {
				next := base.with(value, len(fitting) > 1)
				next.wildcard = base.wildcard || !slices.Contains(values, value)
				product = append(product, next)
			}
			if len(product) > maxConfigurations {
				return nil, errTooManyConfigurations
			}
		}
		if len(unchanged) == len(members) {
			return nil, mismatch
		} else if len(unchanged) > 0 {
			s.warnOnce(fmt.Sprintf("--%s %s names nothing in %s, such as %q, which will run without it",
				values[0].Flag, values[0].Path, experiment.Count(len(unchanged), "configuration"), unchanged[0]))
		}
		members = product
	}
	return members, ctx.Err()
}

// groupByPath gathers the overrides of each flag and path, in the order of their first.
func groupByPath(overrides []config.Override) (groups [][]config.Override) {
	for _, override := range overrides {
		at := slices.IndexFunc(groups, func(group []config.Override) bool {
			return group[0].Flag == override.Flag && group[0].Path == override.Path
		})
		if at < 0 {
			groups = append(groups, []config.Override{override})
		} else if !slices.Contains(groups[at], override) {
			groups[at] = append(groups[at], override)
		}
	}
	return groups
}

// fittingValues returns the values of one path, with every component of its role
// in place of "*". It fails only if the path names nothing in the member.
func (s *survey) fittingValues(ctx context.Context, base member, values []config.Override, draft experiment.Instance) (fitting []config.Override, _ error) {
	for i, value := range values {
		if i > 0 && value.Value != "*" {
			fitting = appendNew(fitting, value)
			continue
		}
		_, err := s.load(ctx, base.with(value, false).Configuration, draft)
		if mismatch, ok := errors.AsType[*language.NoMatchError](err); ok && mismatch.Override == value {
			return nil, err
		}
		components := []string{value.Value}
		if wildcard, ok := errors.AsType[*language.WildcardError](err); ok && wildcard.Override == value {
			components = wildcard.Components
		}
		for _, value.Value = range components {
			fitting = appendNew(fitting, value)
		}
	}
	return fitting, nil
}

func appendNew(overrides []config.Override, override config.Override) []config.Override {
	if slices.Contains(overrides, override) {
		return overrides
	}
	return append(overrides, override)
}

// with returns the member with one more override. several says that the sweep has
// other values for the same path.
func (m member) with(override config.Override, several bool) member {
	m.Overrides = append(slices.Clip(m.Overrides), override)
	if several || !m.named && override.Flag != language.FlagPlugin {
		m.Name += " " + strings.ToValidUTF8(override.Path+"="+override.Value, "?")
	}
	return m
}
