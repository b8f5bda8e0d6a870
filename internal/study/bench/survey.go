package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/problem"
	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/support/shell"
)

// A survey loads the configurations and instances of a request, without solving them,
// to learn their sizes, objectives, files and plugins. A draft is an instance that has
// not been loaded yet, and may have only the name that was typed.
type survey struct {
	bench          *Bench
	conditions     experiment.Conditions
	configurations []experiment.Configuration
	// earlier holds the instances that the experiment has already.
	earlier   []experiment.Instance
	described map[experiment.Instance]finding // by draft
	warned    []string
	// recognisers holds the problems to which some file has been referred.
	recognisers []string
}

// A loading is what loading one configuration on one instance has shown.
type loading struct {
	instance experiment.Instance
	// parts is the number of instances in the file.
	parts   int
	files   map[string]experiment.File
	plugins []config.Plugin
}

func (s *survey) load(ctx context.Context, configuration experiment.Configuration, draft experiment.Instance) (loading, error) {
	request, err := s.bench.engineRequest(s.conditions, configuration, draft)
	if err != nil {
		return loading{}, err
	}
	if s.conditions.Time != "" {
		request.Time = time.Minute // The real limit may depend on what is yet to be read.
	}
	run, err := engine.Load(ctx, request, s.bench.options(s.conditions))
	referral, referred := errors.AsType[*problem.Referral](err)
	if referred && !draft.Own && s.conditions.ProblemName+draft.ProblemName == "" {
		s.noteOnce(referral)
		draft.ProblemName = referral.To
		return s.load(ctx, configuration, draft)
	}
	if err != nil {
		return loading{}, err
	}
	seen := loading{instance: draft, files: map[string]experiment.File{}, plugins: run.Plan().Plugins}
	for key, file := range run.Request().Files {
		if key != instanceParam {
			seen.files[key] = s.bench.keep(file)
		} else if (draft.File == experiment.File{}) {
			seen.instance.File, seen.instance.Own = s.bench.keep(file), false
		}
	}
	seen.describe(run.Problem())
	for _, warning := range run.Problem().Instance().Warnings {
		if name := seen.instance.File.Name; name != "" && !strings.Contains(warning, name) {
			warning = name + ": " + warning
		}
		s.warnOnce(warning)
	}
	return seen, errors.Join(s.pin(run.Problem().Instance()), run.Close())
}

// noteOnce tells of the first file that is referred to a problem.
func (s *survey) noteOnce(referral *problem.Referral) {
	if s.bench.Note != nil && !slices.Contains(s.recognisers, referral.To) {
		s.recognisers = append(s.recognisers, referral.To)
		s.bench.Note(fmt.Sprintf("%v, so such files are read with --problem %s", referral.Reason, referral.To))
	}
}

// pin stores in the conditions the values that a problem chose as it was loaded, such
// as the time that "now" stood for, so that every run solves the same instance.
func (s *survey) pin(instance *framework.Instance) error {
	for name, value := range instance.Settings {
		switch {
		case name == objectiveParam: // It is part of the instance's identity.
		case s.conditions.Problem[name] == "":
			return fmt.Errorf("%s: the setting %q would differ from run to run; fix it with --%s %s",
				instance.Name, name, strings.ReplaceAll(name, "_", "-"), shell.Join(value))
		default:
			s.conditions.Problem[name] = value
		}
	}
	return nil
}

func (s *loading) describe(problem framework.Problem) {
	loaded, instance := problem.Instance(), &s.instance
	known := instance.Size > 0
	instance.Identity, instance.BestKnown, instance.Source = identify(problem), "", ""
	if benchmark, ok := problem.(framework.Benchmark); ok {
		if cost, source, ok := benchmark.BestKnown(); ok {
			instance.BestKnown, instance.Source = loaded.Value(cost), source
		}
	}
	if known {
		return
	}
	switch file := instance.File; {
	case file.Part != "" && !strings.HasPrefix(loaded.Name, file.Name+"#"):
		instance.Name = file.Name + "#" + file.Part
	case file.Part != "" || instance.Own || strings.EqualFold(instance.Name, loaded.Name):
		instance.Name = loaded.Name
	case file.Name != "":
		instance.Name = file.Name
	}
	if instance.File.Name != "" && instance.File.Part == "" {
		s.parts, _ = loaded.Facts["instances"].(int)
	}
	instance.Name = strings.ToValidUTF8(instance.Name, "?")
}

// firstToLoad returns the first candidate that loads, or else the first error.
func firstToLoad[T any](candidates []T, load func(T) (loading, error)) (loaded T, seen loading, first error) {
	for _, candidate := range candidates {
		seen, err := load(candidate)
		if err == nil {
			return candidate, seen, nil
		}
		first = cmp.Or(first, err)
	}
	return loaded, seen, first
}
