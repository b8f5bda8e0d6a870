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

// A binder gives the variables their values.
type binder struct {
	*mistakes
	declared map[string]variable
	values   map[string]cty.Value
}

// bind returns the value of each variable: from vars, else from the last of files
// that sets it, else its default.
func bind(m *mistakes, variables []variable, vars map[string]string, files []Source) map[string]cty.Value {
	b := binder{m, map[string]variable{}, map[string]cty.Value{}}
	for _, v := range variables {
		b.declared[v.Name], b.values[v.Name] = v, v.defaultValue
	}
	for _, file := range files {
		b.setFromFile(file)
	}
	for _, name := range keys(vars) {
		if v, ok := b.lookup(name, hcl.Range{}, "--var "+name); ok {
			b.values[name] = v.convert(m, b.readTyped(v, vars[name]), hcl.Range{}, "--var "+name)
		}
	}
	for _, v := range variables {
		if b.values[v.Name] == cty.NilVal {
			m.add(NotGiven, v.where, fmt.Errorf("var.%s has no default; give it a value with --var %[1]s=VALUE.", v.Name))
			b.values[v.Name] = cty.DynamicVal
		}
	}
	return b.values
}

func (b binder) setFromFile(file Source) {
	assignments := parser{b.mistakes}.parseAssignments(file)
	for name, attribute := range assignments {
		if v, ok := b.lookup(name, attribute.Range, name); ok {
			value := newScope(b.mistakes, nil).evaluate(attribute.Expr)
			b.values[name] = v.convert(b.mistakes, value, attribute.Range, name)
		}
	}
}

// lookup finds a variable, or notes a mistake whose sentence starts with subject.
func (b binder) lookup(name string, where hcl.Range, subject string) (variable, bool) {
	v, ok := b.declared[name]
	if !ok && !b.enough() {
		b.addf(where, "%s is not a variable of the configuration. %s", subject, suggest.Nearest(name, keys(b.declared)))
	}
	return v, ok
}

// parseAssignments reads a file of variables: lines of NAME = VALUE, or JSON.
func (p parser) parseAssignments(file Source) hcl.Attributes {
	if text, _ := file.decode(); bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) || strings.HasSuffix(file.Name, ".json") {
		return p.parseJSON(file)
	}
	body := p.parse(file)
	if body == nil {
		return nil
	}
	for _, block := range body.Blocks {
		p.addf(block.TypeRange, "A file of variables holds only lines of NAME = VALUE.")
	}
	attributes, _ := body.JustAttributes() // Its only error is a block.
	return attributes
}

// parseJSON reads an object of constants: a string in it is never a template.
func (p parser) parseJSON(file Source) hcl.Attributes {
	text, ok := p.read(file)
	if !ok {
		return nil
	}
	parsed, diagnostics := json.Parse(text, file.Name)
	if diagnostics.HasErrors() {
		p.addDiagnostics(diagnostics[:1])
		return nil
	}
	attributes, diagnostics := parsed.Body.JustAttributes()
	p.addDiagnostics(diagnostics)
	for _, attribute := range attributes {
		value, diagnostics := attribute.Expr.Value(nil)
		p.addDiagnostics(diagnostics)
		attribute.Expr = hcl.StaticExpr(value, attribute.Expr.Range())
	}
	return attributes
}

// readTyped reads a value from the command line. Text stays text for a variable
// that is text by its type or its default; a list is written as in a file.
func (b binder) readTyped(v variable, text string) cty.Value {
	_, textByDefault := v.Default.(string)
	switch {
	case v.kind == cty.String || textByDefault:
		return cty.StringVal(text)
	case v.kind != cty.DynamicPseudoType && !v.kind.IsPrimitiveType():
		assignments := parser{b.mistakes}.parseAssignments(Source{Name: "--var " + v.Name, Text: []byte("value = " + text)})
		for _, attribute := range assignments {
			return newScope(b.mistakes, nil).evaluate(attribute.Expr)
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
