package bench

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/study/experiment"
)

// Source returns a configuration's text, with its bases, from the folder's copies.
func (b *Bench) Source(configuration experiment.Configuration) (config.Source, error) {
	var source *config.Source
	chain := append([]experiment.Base{{Source: configuration.Source, Dir: configuration.Dir}}, configuration.Bases...)
	for _, link := range slices.Backward(chain) {
		text, err := b.Folder.Content(link.Source)
		if err != nil {
			return config.Source{}, err
		}
		source = &config.Source{Name: link.Source.Name, Dir: link.Dir, Text: text, Base: source}
	}
	return *source, nil
}

// engineRequest puts a run together from the folder's copies, without a seed or a time.
func (b *Bench) engineRequest(conditions experiment.Conditions, configuration experiment.Configuration, instance experiment.Instance) (engine.Request, error) {
	source, failure := b.Source(configuration)
	read := func(file experiment.File) framework.File {
		data, err := b.Folder.Content(file)
		failure = errors.Join(failure, err)
		return framework.File{Name: file.Name, Part: file.Part, Data: data}
	}
	request := engine.Request{
		Config: source, Vars: configuration.Vars, Overrides: slices.Clone(configuration.Overrides), Evaluations: conditions.Evaluations,
		Locks: configuration.Locks, Problem: map[string]string{}, Files: map[string]framework.File{},
	}
	for _, file := range configuration.VarFiles {
		request.VarFiles = append(request.VarFiles, config.Source{Name: file.Name, Dir: configuration.Dir, Text: read(file).Data})
	}
	if name := cmp.Or(conditions.ProblemName, instance.ProblemName); name != "" {
		request.Overrides = append(request.Overrides, config.Override{Flag: language.FlagProblem, Value: name})
	}
	for key, file := range configuration.Files {
		request.Files[key] = read(file)
	}
	maps.Copy(request.Problem, conditions.Problem)
	switch {
	case instance.File != experiment.File{}:
		// With "./", a file named ta001 is not taken for Taillard's instance.
		request.Problem[instanceParam], request.Files[instanceParam] = "./"+instance.File.Name, read(instance.File)
	case !instance.Own:
		request.Problem[instanceParam] = instance.Name
	}
	return request, failure
}

// keep hands the folder a file that the engine has read.
func (b *Bench) keep(read framework.File) experiment.File {
	file := b.Folder.Keep(read.Name, read.Data)
	file.Part = read.Part
	return file
}

func identify(problem framework.Problem) experiment.Identity {
	instance := problem.Instance()
	machines, _ := instance.Facts["machines"].(int)
	jobs, _ := instance.Facts["jobs"].(int)
	if jobs == instance.Size {
		jobs = 0
	}
	variant, _ := instance.Facts["variant"].(string)
	if variant == "standard" {
		variant = ""
	}
	return experiment.Identity{
		Objective: cmp.Or(instance.Objective, "cost"), Variant: variant, Maximise: instance.Maximise,
		Size: instance.Size, Jobs: max(0, jobs), Machines: max(0, machines),
		FileOrder: instance.Value(problem.Cost(framework.Identity(instance.Size))),
	}
}
