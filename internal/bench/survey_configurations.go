package bench

import (
	"context"
	"fmt"
	"slices"

	"example.com/mh/internal/experiment"
)

// A finding is what one configuration made of one of the drafts.
type finding struct {
	configuration string
	draft         experiment.Instance
	found         experiment.Identity
}

// tryConfigurations notes the files and plugins of each configuration. One that
// cannot take some instances passes: those runs will fail, and be reported.
func (s *survey) tryConfigurations(ctx context.Context, drafts []experiment.Instance) (findings []finding, err error) {
	samples := slices.Compact([]experiment.Instance{drafts[0], drafts[len(drafts)/2], drafts[len(drafts)-1]})
	for i := range s.configurations {
		configuration := &s.configurations[i]
		draft, seen, err := firstToLoad(samples, func(draft experiment.Instance) (sight, error) { return s.look(ctx, *configuration, draft) })
		if err != nil {
			return nil, err
		}
		plugins, unknown := s.bench.pluginFiles(seen.plugins)
		configuration.Files, configuration.Plugins = seen.files, plugins
		for _, reason := range unknown {
			s.warnOnce(reason.Error() + ", so a change to it will go unnoticed")
		}
		findings = append(findings, finding{configuration.Name, draft, seen.instance.Identity})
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
