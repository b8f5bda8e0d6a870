package tree

import (
	"fmt"
	"math"
	"slices"

	"example.com/mh/framework"
)

// params is one component's [framework.Params].
type params struct {
	component framework.Component
	values    map[string]any
	decimals  int
	files     *Files
}

func (p params) declared(name string) framework.Param {
	for _, param := range p.component.Params {
		if param.Name == name {
			return param
		}
	}
	panic(fmt.Sprintf("%s %q reads the parameter %q, which it does not declare", p.component.Role, p.component.Name, name))
}

func read[T any](p params, name string, types ...framework.Type) T {
	if declared := p.declared(name).Type; !slices.Contains(types, declared) {
		panic(fmt.Sprintf("%s %q reads its %s parameter %q as %s", p.component.Role, p.component.Name, declared, name, types[0]))
	}
	value, _ := p.values[name].(T)
	return value
}

func (p params) Has(name string) bool {
	return p.values[p.declared(name).Name] != nil
}

func (p params) Int(name string) int { return read[int](p, name, framework.Int, framework.Rounds) }

func (p params) Bool(name string) bool { return read[bool](p, name, framework.Bool) }

func (p params) String(name string) string {
	return read[string](p, name, framework.String, framework.Path)
}

func (p params) Float(name string) float64 {
	value := read[float64](p, name, framework.Float, framework.Cost)
	if p.declared(name).Type == framework.Cost {
		return max(-math.MaxInt64, min(value*math.Pow10(p.decimals), math.MaxInt64))
	}
	return value
}

func (p params) File(name string) (framework.File, error) {
	path := read[string](p, name, framework.Path)
	if p.component.Role == framework.RoleProblem {
		return p.files.read(name, path)
	}
	return p.files.read("file:"+path, path)
}

// FilesOf reads the files that the Path parameters of a node name, by parameter.
func (t *Tree) FilesOf(node *framework.Node) (map[string]framework.File, error) {
	component, _ := t.Registry.Lookup(node.Role, node.Name)
	values := params{component: component, values: node.Params, files: t.Files}
	files := map[string]framework.File{}
	for _, param := range component.Params {
		if param.Type != framework.Path || !values.Has(param.Name) {
			continue
		}
		var err error
		if files[param.Name], err = values.File(param.Name); err != nil {
			return nil, atNode(node, err)
		}
	}
	return files, nil
}
