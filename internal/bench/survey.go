package bench

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/experiment"
)

// A survey finds out what configurations and instances are by loading them. A
// draft is an instance that may have no more than a name, as it was typed.
type survey struct {
	bench          *Bench
	conditions     experiment.Conditions
	configurations []experiment.Configuration
	// earlier holds the instances that the experiment has already.
	earlier   []experiment.Instance
	described map[experiment.Instance]trial // by draft
	warned    []string
}

// A sight is what one load has shown.
type sight struct {
	instance experiment.Instance
	// parts is the number of instances in the file.
	parts   int
	files   map[string]experiment.File
	plugins []config.Plugin
}

func (s *survey) look(ctx context.Context, configuration experiment.Configuration, draft experiment.Instance) (sight, error) {
	job, err := s.bench.job(s.conditions, configuration, draft)
	if err != nil {
		return sight{}, err
	}
	if s.conditions.Time != "" {
		job.Time = time.Minute // The real limit may depend on what is yet to be read.
	}
	run, err := engine.Load(ctx, job, s.bench.options(s.conditions))
	if err != nil {
		return sight{}, err
	}
	seen := sight{instance: draft, files: map[string]experiment.File{}, plugins: run.Plan().Plugins}
	for key, file := range run.Job().Files {
		if key != instanceParam {
			seen.files[key] = s.bench.keep(file)
		} else if (draft.File == experiment.File{}) {
			seen.instance.File, seen.instance.Own = s.bench.keep(file), false
		}
	}
	seen.describe(run.Problem())
	return seen, run.Close()
}

func (s *sight) describe(problem framework.Problem) {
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

// instances describes the drafts. A file of several instances stands for all.
func (s *survey) instances(ctx context.Context, drafts []experiment.Instance) ([]experiment.Instance, error) {
	s.described = map[experiment.Instance]trial{}
	// Those without plugins load faster.
	loaders := slices.SortedStableFunc(slices.Values(s.configurations), func(a, b experiment.Configuration) int {
		return len(a.Plugins) - len(b.Plugins)
	})
	var found, origins []experiment.Instance
	for queue := drafts; len(queue) > 0; queue = queue[1:] {
		draft := queue[0]
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		loader, seen, err := firstToLoad(loaders, func(loader experiment.Configuration) (sight, error) { return s.look(ctx, loader, draft) })
		if err != nil {
			return nil, err
		}
		s.described[draft] = trial{loader.Name, draft, seen.instance.Identity}
		if seen.parts > 1 && !draft.Own {
			queue = slices.Concat(queue[:1], parts(draft.Name, seen.parts), queue[1:])
		} else {
			found, origins = append(found, seen.instance), append(origins, draft)
		}
	}
	return s.nameApart(found, origins), nil
}

func parts(path string, count int) (drafts []experiment.Instance) {
	for part := range count {
		drafts = append(drafts, experiment.Instance{Name: fmt.Sprint(path, "#", part+1)})
	}
	return drafts
}

// nameApart drops repeats, and names files by their paths where their own names
// clash. A file that the experiment has already keeps its name.
func (s *survey) nameApart(found, drafts []experiment.Instance) (distinct []experiment.Instance) {
	contents, clashes := map[string]string{}, map[string]bool{}
	for _, instance := range found {
		content, seen := contents[instance.Name]
		contents[instance.Name], clashes[instance.Name] = instance.File.SHA256, clashes[instance.Name] || seen && content != instance.File.SHA256
	}
	earlierNames := map[experiment.File]string{}
	for _, instance := range s.earlier {
		earlierNames[instance.File] = instance.Name
	}
	taken := map[string]bool{}
	for i, instance := range found {
		if name, known := earlierNames[instance.File]; known && instance.File.Name != "" {
			instance.Name = name
		} else if clashes[instance.Name] || s.namedByPath(drafts[i].Name) {
			instance.Name = filepath.ToSlash(drafts[i].Name)
		}
		if !taken[instance.Name] {
			distinct, taken[instance.Name] = append(distinct, instance), true
		}
	}
	return distinct
}

func (s *survey) namedByPath(path string) bool {
	path = filepath.ToSlash(path)
	return strings.Contains(path, "/") && slices.ContainsFunc(s.earlier, func(instance experiment.Instance) bool { return instance.Name == path })
}

func (s *survey) warnOnce(message string) {
	if !slices.Contains(s.warned, message) {
		s.warned = append(s.warned, message)
		s.bench.Warn(message)
	}
}
