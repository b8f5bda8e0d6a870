package engine

import (
	"fmt"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/run/problem"
)

// withRecognition returns the registry from which to load the problem of a node. If
// that is the default problem, it refuses a file that another problem recognises.
func withRecognition(registry framework.Registry, node *framework.Node) (framework.Registry, error) {
	component, _ := language.DefaultProblem(registry)
	if component.Name != node.Name {
		return registry, nil
	}
	load := component.New
	component.New = func(env framework.Env) (any, error) {
		return load(recognisingEnv{env, registry, node.Name})
	}
	return framework.Registry{}.With(component)
}

// A recognisingEnv shows the instance's file to the other problems at the moment
// when the default problem asks for it. So no file is read twice, and none is read
// for an instance that is generated.
type recognisingEnv struct {
	framework.Env
	registry framework.Registry
	// asker names the default problem.
	asker string
}

func (e recognisingEnv) File(name string) (framework.File, error) {
	file, err := e.Env.File(name)
	if err != nil || name != problem.InstanceSetting {
		return file, err
	}
	var owners []string
	for _, other := range language.Problems(e.registry) {
		if recognise := other.Domain.Recognise; other.Name != e.asker && recognise != nil && recognise(file) {
			owners = append(owners, other.Name)
		}
	}
	switch len(owners) {
	case 0:
		return file, nil
	case 1:
		return file, &problem.Referral{To: owners[0], Reason: fmt.Errorf("%s has the form of another problem than the %s", file.Name, e.asker)}
	}
	return file, fmt.Errorf("%s fits several problems: %s; choose one with --problem", file.Name, strings.Join(owners, ", "))
}
