package language

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/json"
	"github.com/zclconf/go-cty/cty"

	"example.com/mh/internal/support/suggest"
)

// bind gives each variable its value: from vars, else from the last of files
// that sets it, else its default.
func (m *mistakes) bind(variables []variable, vars map[string]string, files []Source) map[string]cty.Value {
	declared := map[string]variable{}
	values := map[string]cty.Value{}
	for _, v := range variables {
		declared[v.Name], values[v.Name] = v, v.defaultValue
	}
	set := func(name string, where hcl.Range, subject string, value func(variable) cty.Value) {
		if v, ok := declared[name]; ok {
			values[name] = m.assign(v, value(v), where, subject)
		} else if !m.enough() {
			m.addf(where, "%s is not a variable of the configuration. %s", subject, suggest.Nearest(name, keys(declared)))
		}
	}
	for _, file := range files {
		for name, attribute := range m.parseAssignments(file) {
			set(name, attribute.Range, name, func(variable) cty.Value { return newScope(m, nil).evaluate(attribute.Expr) })
		}
	}
	for _, name := range keys(vars) {
		set(name, hcl.Range{}, "--var "+name, func(v variable) cty.Value { return m.readTyped(v, vars[name]) })
	}
	for _, v := range variables {
		if values[v.Name] == cty.NilVal {
			m.add(NotGiven, v.where, fmt.Errorf("var.%s has no default; give it a value with --var %[1]s=VALUE.", v.Name))
			values[v.Name] = cty.DynamicVal
		}
	}
	return values
}

// parseAssignments reads a file of variables: lines of NAME = VALUE, or JSON.
func (m *mistakes) parseAssignments(file Source) hcl.Attributes {
	if text, _ := file.decode(); bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) || strings.HasSuffix(file.Name, ".json") {
		return m.parseJSON(file)
	}
	body := m.parse(file)
	if body == nil {
		return nil
	}
	for _, block := range body.Blocks {
		m.addf(block.TypeRange, "A file of variables holds only lines of NAME = VALUE.")
	}
	attributes, _ := body.JustAttributes() // Its only error is a block.
	return attributes
}

// parseJSON reads an object of constants: a string in it is never a template.
func (m *mistakes) parseJSON(file Source) hcl.Attributes {
	text, ok := m.read(file)
	if !ok {
		return nil
	}
	parsed, diagnostics := json.Parse(text, file.Name)
	if diagnostics.HasErrors() {
		m.addDiagnostics(diagnostics[:1])
		return nil
	}
	attributes, diagnostics := parsed.Body.JustAttributes()
	m.addDiagnostics(diagnostics)
	for _, attribute := range attributes {
		value, diagnostics := attribute.Expr.Value(nil)
		m.addDiagnostics(diagnostics)
		attribute.Expr = hcl.StaticExpr(value, attribute.Expr.Range())
	}
	return attributes
}

// readTyped reads a value from the command line. Text stays text for a variable
// that is text by its type or its default; a list is written as in a file.
func (m *mistakes) readTyped(v variable, text string) cty.Value {
	_, textByDefault := v.Default.(string)
	switch {
	case v.kind == cty.String || textByDefault:
		return cty.StringVal(text)
	case v.kind != cty.DynamicPseudoType && !v.kind.IsPrimitiveType():
		for _, attribute := range m.parseAssignments(Source{Name: "--var " + v.Name, Text: []byte("value = " + text)}) {
			return newScope(m, nil).evaluate(attribute.Expr)
		}
		return cty.DynamicVal
	case text == "null":
		return cty.NullVal(cty.DynamicPseudoType)
	case text == "true" || text == "false":
		return cty.BoolVal(text == "true")
	}
	if number, err := asNumber(cty.StringVal(text)); err == nil {
		return number
	}
	return cty.StringVal(text)
}
