package language

import (
	"fmt"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"example.com/mh/internal/support/suggest"
)

// A scope evaluates expressions. An expression with a mistake has an unknown
// value, and so has all that depends on it, so each mistake is reported once.
type scope struct {
	*mistakes
	// roots holds var, problem and run, as far as they are known yet. A nil
	// entry stands for one that failed to load.
	roots  map[string]map[string]cty.Value
	locals map[string]*hclsyntax.Attribute
	// computed holds the locals evaluated so far; cty.NilVal marks one under way.
	computed map[string]cty.Value
}

func newScope(m *mistakes, locals map[string]*hclsyntax.Attribute) *scope {
	return &scope{
		mistakes: m, locals: locals,
		roots: map[string]map[string]cty.Value{}, computed: map[string]cty.Value{},
	}
}

// define makes a root such as problem known, or changes it.
func (s *scope) define(root string, values map[string]cty.Value) {
	s.roots[root] = values
	clear(s.computed)
}

func (s *scope) evaluate(expression hcl.Expression) cty.Value {
	if s.enough() {
		return cty.DynamicVal
	}
	used := map[string]map[string]cty.Value{}
	for _, traversal := range expression.Variables() {
		root, name := traversal.RootName(), member(traversal)
		value, err := s.lookup(root, name)
		if err != nil {
			s.addf(traversal.SourceRange(), "%w", err)
			return cty.DynamicVal
		}
		if used[root] == nil {
			used[root] = map[string]cty.Value{}
		}
		used[root][name] = value
	}
	context := &hcl.EvalContext{Functions: functions(), Variables: map[string]cty.Value{}}
	for root, values := range used {
		context.Variables[root] = cty.ObjectVal(values)
	}
	value, diagnostics := expression.Value(context)
	if diagnostics.HasErrors() {
		s.addDiagnostics(adviseOnFunctions(diagnostics))
		return cty.DynamicVal
	}
	if err := checkSize(value); err != nil {
		s.addf(expression.Range(), "The value %w.", err)
		return cty.DynamicVal
	}
	return value
}

// adviseOnFunctions names the nearest function, where HCL names any near one.
func adviseOnFunctions(diagnostics hcl.Diagnostics) hcl.Diagnostics {
	for _, diagnostic := range diagnostics {
		if call, ok := hcl.DiagnosticExtra[hclsyntax.FunctionCallUnknownDiagExtra](diagnostic); ok {
			diagnostic.Summary = "There is no function " + call.CalledFunctionName()
			diagnostic.Detail = suggest.Nearest(call.CalledFunctionName(), keys(functions()))
		}
	}
	return diagnostics
}

func member(traversal hcl.Traversal) string {
	if len(traversal) > 1 {
		if attribute, ok := traversal[1].(hcl.TraverseAttr); ok {
			return attribute.Name
		}
	}
	return ""
}

func (s *scope) lookup(root, name string) (cty.Value, error) {
	values, known := s.roots[root]
	switch {
	case root == "local" && s.locals != nil:
		return s.local(name)
	case !known && Roots()[root] != "":
		return cty.NilVal, fmt.Errorf("%s.%s is not known yet at this place.", root, name)
	case !known && name == "":
		return cty.NilVal, fmt.Errorf("Unknown name %s. Text needs quotes, %q; other names start with var., local., problem. or run.", root, root)
	case !known:
		return cty.NilVal, fmt.Errorf("Unknown name %q. %s", root, suggest.Nearest(root, keys(Roots())))
	case values == nil:
		return cty.DynamicVal, nil
	}
	if value, ok := values[name]; ok {
		return value, nil
	}
	return cty.NilVal, unknownMember(root, name, keys(values))
}

func (s *scope) local(name string) (cty.Value, error) {
	attribute, ok := s.locals[name]
	if !ok {
		return cty.NilVal, unknownMember("local", name, keys(s.locals))
	}
	value, seen := s.computed[name]
	if !seen {
		s.computed[name] = cty.NilVal
		value = s.evaluate(attribute.Expr)
		s.computed[name] = value
	}
	if value == cty.NilVal {
		return cty.NilVal, fmt.Errorf("local.%s depends on itself.", name)
	}
	return value, nil
}

func unknownMember(root, name string, valid []string) error {
	if strings.Contains(name, "-") {
		return fmt.Errorf("There is no %s.%s. A name may hold a hyphen, so put spaces around a minus.", root, name)
	}
	return fmt.Errorf("There is no %s.%s. %s", root, name, suggest.Nearest(name, valid))
}

// setting reads one setting of a block. It is not ok if it is absent or null,
// or after a mistake.
func setting[T any](s *scope, block *hclsyntax.Block, name string, as func(cty.Value) (T, error)) (result T, ok bool) {
	attribute := block.Body.Attributes[name]
	if attribute == nil {
		return result, false
	}
	value := s.evaluate(attribute.Expr)
	if !value.IsWhollyKnown() || value.IsNull() {
		return result, false
	}
	result, err := as(value)
	if err != nil {
		s.addf(attribute.Expr.Range(), "%s %w.", name, err)
	}
	return result, err == nil
}
