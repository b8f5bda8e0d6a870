package bench

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/internal/run/language"
	"example.com/mh/internal/study/experiment"
)

// A finding is the objective and the size that one configuration gave a draft.
type finding struct {
	configuration string
	draft         experiment.Instance
	found         experiment.Identity
}

// tryConfigurations makes the configurations of a request, and notes the files and
// plugins of each. A configuration that fails on only some instances is accepted; those
// runs will fail, and be reported. One that fails on all that are tried is an error,
// unless it came from --swap 'PATH=*': then it is left out, with a warning.
func (s *survey) tryConfigurations(ctx context.Context, request Request, drafts []experiment.Instance) (findings []finding, err error) {
	members, err := s.bench.sweepVariables(request)
	if err == nil {
		members, err = s.sweepOverrides(ctx, members, request.Overrides, drafts[0])
	}
	if err == nil {
		err = checkNames(members)
	}
	if err != nil {
		return nil, err
	}
	samples := slices.Compact([]experiment.Instance{drafts[0], drafts[len(drafts)/2], drafts[len(drafts)-1]})
	s.configurations = nil
	var leftOut []string
	for i, member := range members {
		configuration := member.Configuration
		draft, seen, err := firstToLoad(samples, func(draft experiment.Instance) (loading, error) { return s.load(ctx, configuration, draft) })
		if lastChance := i == len(members)-1 && len(s.configurations) == 0; err != nil && (!member.wildcard || lastChance || ctx.Err() != nil) {
			return nil, err
		} else if err != nil {
			leftOut = append(leftOut, fmt.Sprintf("%q is left out of the sweep: %s", member.Name, strings.Join(strings.Fields(err.Error()), " ")))
			continue
		}
		plugins, unknown := s.bench.pluginFiles(seen.plugins)
		configuration.Files, configuration.Plugins = seen.files, plugins
		configuration.Locks = language.LocksOf(seen.plugins)
		for _, reason := range unknown {
			s.warnOnce(reason.Error() + ", so a change to it will go unnoticed")
		}
		s.configurations = append(s.configurations, configuration)
		findings = append(findings, finding{configuration.Name, draft, seen.instance.Identity})
	}
	for _, message := range leftOut {
		s.warnOnce(message)
	}
	return findings, nil
}

// compare refuses configurations whose values would not be comparable.
func (s *survey) compare(findings []finding) error {
	for _, f := range findings {
		if want := s.described[f.draft]; f.found != want.found {
			hint := "--objective and --variant set these for all"
			if f.draft.Own {
				hint = "--instances, --objective and --variant set these for all"
			}
			return fmt.Errorf("the configurations solve different problems: %q has %s, and %q has %s; %s",
				want.configuration, want.found, f.configuration, f.found, hint)
		}
	}
	return nil
}

func (s *survey) warnOnce(message string) {
	if !slices.Contains(s.warned, message) {
		s.warned = append(s.warned, message)
		s.bench.Warn(message)
	}
}
