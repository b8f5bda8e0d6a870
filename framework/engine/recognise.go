package engine

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/run/problem"
)

// withRecognition returns a registry whose default problem refuses, with a
// [problem.Referral], a file that another problem recognises.
func withRecognition(registry framework.Registry) (framework.Registry, error) {
	byDefault, ok := language.DefaultProblem(registry)
	if !ok {
		return registry, nil
	}
	isDefault := func(c framework.Component) bool { return c.Role == framework.RoleProblem && c.Name == byDefault.Name }
	others := slices.DeleteFunc(registry.Components(), isDefault)
	load := byDefault.New
	byDefault.New = func(env framework.Env) (any, error) {
		recognising := &recognisingEnv{Env: env, others: others}
		loaded, err := load(recognising)
		if referral, ok := errors.AsType[*problem.Referral](err); ok {
			referral.File = recognising.instance
		}
		return loaded, err
	}
	return framework.Registry{}.With(append(others, byDefault)...)
}

// A recognisingEnv shows the instance's file to the other problems at the moment
// when the default problem asks for it. So no file is read twice, and none is read
// for an instance that is generated.
type recognisingEnv struct {
	framework.Env
	others   []framework.Component
	instance framework.File
}

func (e *recognisingEnv) File(name string) (framework.File, error) {
	file, err := e.Env.File(name)
	if err != nil || name != problem.InstanceSetting {
		return file, err
	}
	e.instance = file
	var owners []string
	for _, other := range e.others {
		if other.Domain.Recognise != nil && other.Domain.Recognise(file) {
			owners = append(owners, other.Name)
		}
	}
	switch len(owners) {
	case 0:
		return file, nil
	case 1:
		return file, &problem.Referral{To: owners[0], Reason: fmt.Errorf("%s is an instance of problem %q", file.Name, owners[0])}
	}
	return file, fmt.Errorf("%s fits several problems: %s; choose one with --problem", file.Name, strings.Join(owners, ", "))
}
