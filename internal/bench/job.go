package bench

import (
	"cmp"
	"errors"
	"maps"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/experiment"
)

// job puts a job together from the folder's copies, without a seed or a time.
func (b *Bench) job(conditions experiment.Conditions, configuration experiment.Configuration, instance experiment.Instance) (engine.Job, error) {
	var failure error
	read := func(file experiment.File) framework.File {
		data, err := b.Folder.Content(file)
		failure = errors.Join(failure, err)
		return framework.File{Name: file.Name, Part: file.Part, Data: data}
	}
	source := func(file experiment.File) config.Source {
		return config.Source{Name: file.Name, Dir: configuration.Dir, Text: read(file).Data}
	}
	job := engine.Job{
		Config: source(configuration.Source), Vars: configuration.Vars, Evaluations: conditions.Evaluations,
		Problem: map[string]string{}, Files: map[string]framework.File{},
	}
	for _, file := range configuration.VarFiles {
		job.VarFiles = append(job.VarFiles, source(file))
	}
	for key, file := range configuration.Files {
		job.Files[key] = read(file)
	}
	maps.Copy(job.Problem, conditions.Problem)
	switch {
	case instance.File != experiment.File{}:
		// With "./", a file named ta001 is not taken for Taillard's instance.
		job.Problem[instanceParam], job.Files[instanceParam] = "./"+instance.File.Name, read(instance.File)
	case !instance.Own:
		job.Problem[instanceParam] = instance.Name
	}
	return job, failure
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
	variant, _ := instance.Facts["variant"].(string)
	if variant == "standard" {
		variant = ""
	}
	return experiment.Identity{
		Objective: cmp.Or(instance.Objective, "cost"), Variant: variant, Size: instance.Size, Machines: machines,
		FileOrder: instance.Value(problem.Cost(framework.Identity(instance.Size))),
	}
}
