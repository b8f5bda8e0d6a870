package language

import (
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"example.com/mh/framework"
	"example.com/mh/internal/suggest"
)

// params returns the value of each parameter that has one.
func (r *resolver) params(block *hclsyntax.Block, component framework.Component, at place) map[string]any {
	values := map[string]any{}
	for _, param := range component.Params {
		value, where := cty.NullVal(cty.DynamicPseudoType), block.DefRange()
		if text, overridden := at.overrides[param.Name]; overridden {
			value, where = cty.StringVal(text), hcl.Range{}
		} else if attribute := block.Body.Attributes[param.Name]; attribute != nil {
			value, where = r.evaluate(attribute.Expr), attribute.Expr.Range()
		}
		switch {
		case !value.IsWhollyKnown():
			r.incomplete = true
		case !value.IsNull():
			values[param.Name] = r.param(param, value, where)
		case param.Required:
			r.addf(where, "%s needs a value for %s: %s", title(block), param.Name, param.Help)
		case param.Type == framework.Rounds && at.open:
			values[param.Name] = framework.Unlimited
		case param.Default != nil:
			values[param.Name] = param.Default
		}
		if param.Type == framework.Rounds && values[param.Name] == framework.Unlimited && !at.limited {
			r.addf(where, "%s could never stop, as its %s are unlimited. Give a number, or a limit on time, evaluations or stall: --time, --evaluations or a stop block.",
				title(block), param.Name)
		}
	}
	return values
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

func paramNames(component framework.Component) []string {
	var names []string
	for _, param := range component.Params {
		names = append(names, param.Name)
	}
	return names
}
