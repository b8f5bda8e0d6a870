package language

import (
	"fmt"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/zclconf/go-cty/cty"

	"example.com/mh/framework"
	"example.com/mh/internal/support/suggest"
)

// setParams gives a node the value of each parameter that has one.
func (r *resolver) setParams(node *framework.Node, b *block, around outerLimits) {
	node.Params = map[string]any{}
	for _, param := range b.component.Params {
		value, where := r.written(b, param.Name)
		switch {
		case !value.IsWhollyKnown():
			r.incomplete = true
		case !value.IsNull():
			node.Params[param.Name] = r.param(param, value, where)
			if param.Type == framework.Path {
				r.keepFolder(node, param.Name, r.file.dirOf(where))
			}
		case param.Required:
			kind := Invalid
			if node.Role == framework.RoleProblem {
				kind = NotGiven
			}
			r.add(kind, where, fmt.Errorf("%s needs a value for %s: %s", node, param.Name, param.Help))
		case param.Type == framework.Rounds && around.usable:
			node.Params[param.Name] = framework.Unlimited
		case param.Default != nil:
			node.Params[param.Name] = param.Default
		}
		if param.Type == framework.Rounds && node.Params[param.Name] == framework.Unlimited && !around.finite {
			r.addf(where, "%s could never stop, as its %s are unlimited. Give a number, or a limit on time, evaluations or stall: --time, --evaluations or a stop block.",
				node, param.Name)
		}
	}
}

// written returns the value that a block gives a parameter, or null.
func (r *resolver) written(b *block, name string) (cty.Value, hcl.Range) {
	if text, ok := r.inputs.Problem[name]; ok && b.component.Role == framework.RoleProblem {
		return cty.StringVal(text), hcl.Range{}
	}
	if attribute := b.syntax.Body.Attributes[name]; attribute != nil {
		return r.evaluate(attribute.Expr), attribute.Expr.Range()
	}
	return cty.NullVal(cty.DynamicPseudoType), b.syntax.DefRange()
}

// keepFolder makes a path from a base or a flag stay relative to its own folder.
// A problem must see the text as it was typed, since that may be no file at all.
func (r *resolver) keepFolder(node *framework.Node, name, dir string) {
	switch path := node.Params[name].(string); {
	case dir == r.file.source.Dir || path == "-":
	case node.Role != framework.RoleProblem:
		node.Params[name] = within(dir, path)
	case node.Dirs == nil:
		node.Dirs = map[string]string{name: dir}
	default:
		node.Dirs[name] = dir
	}
}

func (r *resolver) param(param framework.Param, value cty.Value, where hcl.Range) any {
	plain, err := asType(param, value)
	if err != nil {
		r.addf(where, "%s %w.", param.Name, err)
	} else if err := param.Check(plain); err != nil {
		r.addf(where, "%w.%s", err, nearestChoice(param, plain))
	}
	return plain
}

func nearestChoice(param framework.Param, value any) string {
	if text, ok := value.(string); ok {
		if name, near := suggest.Near(text, param.Choices); near {
			return ` Did you mean "` + name + `"?`
		}
	}
	return ""
}

func asType(param framework.Param, value cty.Value) (any, error) {
	if param.Repeated && isList(value) {
		lines, err := elements(value, asString)
		return strings.Join(lines, "\n"), err
	}
	switch param.Type {
	case framework.Rounds:
		if value.RawEquals(cty.StringVal("unlimited")) {
			return framework.Unlimited, nil
		}
		return asInt(value)
	case framework.Int:
		return asInt(value)
	case framework.Float, framework.Cost:
		return asFloat(value)
	case framework.Bool:
		return asBool(value)
	case framework.Path:
		return asPath(value)
	default:
		return asString(value)
	}
}

func paramNames(params []framework.Param) []string {
	var names []string
	for _, param := range params {
		names = append(names, param.Name)
	}
	return names
}
