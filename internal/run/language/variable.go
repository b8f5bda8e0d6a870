package language

import (
	"fmt"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/ext/typeexpr"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/convert"

	"example.com/mh/framework"
)

// A Variable is a variable block. Its values are float64, bool or string.
type Variable struct {
	Name        string
	Description string
	// Default is nil if there is none, or if it is null.
	Default any
	// Range and Choices restrict the value, and tell a tuner where to look.
	Range   *framework.Range
	Choices []any
	// Integer restricts the value to whole numbers.
	Integer bool
	// Log tells a tuner to sample the range on a logarithmic scale.
	Log bool
}

type variable struct {
	Variable
	where hcl.Range
	// kind is the declared type, or cty.DynamicPseudoType.
	kind cty.Type
	// defaultValue is cty.NilVal without a default.
	defaultValue cty.Value
}

// Variables lists the variables in file order.
func (f *File) Variables() []Variable {
	var variables []Variable
	for _, v := range f.variables {
		variables = append(variables, v.Variable)
	}
	return variables
}

func (f *File) readVariables() {
	checkUnique(&f.mistakes, f.blocks["variable"])
	constants := newScope(&f.mistakes, nil)
	for _, block := range f.blocks["variable"] {
		f.variables = append(f.variables, constants.variable(block))
	}
}

func (s *scope) variable(block *hclsyntax.Block) variable {
	checkBody(s.mistakes, block)
	v := variable{where: block.DefRange(), kind: cty.DynamicPseudoType}
	v.Name = block.Labels[0]
	if !hclsyntax.ValidIdentifier(v.Name) {
		s.addf(block.LabelRanges[0], "The name of a variable has only letters, digits, _ and -, and starts with a letter.")
	}
	v.Description, _ = setting(s, block, "description", asString)
	v.Range, _ = setting(s, block, "range", asRange)
	v.Choices, _ = setting(s, block, "choices", listOf(asScalar))
	v.Integer, _ = setting(s, block, "integer", asBool)
	v.Log, _ = setting(s, block, "log", asBool)
	if v.Log && (v.Range == nil || v.Range.Min <= 0) {
		s.addf(v.where, "log needs a range above 0.")
	}
	if attribute := block.Body.Attributes["type"]; attribute != nil {
		kind, diagnostics := typeexpr.TypeConstraint(attribute.Expr)
		s.addDiagnostics(diagnostics)
		v.kind = kind
	}
	if attribute := block.Body.Attributes["default"]; attribute != nil {
		v.defaultValue = v.convert(s.mistakes, s.evaluate(attribute.Expr), attribute.Expr.Range(), "The default of var."+v.Name)
		if v.defaultValue.IsKnown() && !v.defaultValue.IsNull() {
			v.Default, _ = asScalar(v.defaultValue)
		}
	}
	return v
}

// convert returns a value in the variable's type. If the variable does not allow it,
// convert notes a mistake whose sentence starts with subject, and returns an unknown value.
func (v variable) convert(m *mistakes, value cty.Value, where hcl.Range, subject string) cty.Value {
	converted, err := convert.Convert(value, v.kind)
	if err != nil {
		err = fmt.Errorf("must have the type %s, not be %s", typeexpr.TypeString(v.kind), show(value))
	} else if converted.IsWhollyKnown() && !converted.IsNull() {
		err = v.check(converted)
	}
	if err != nil {
		m.addf(where, "%s %w.", subject, err)
		return cty.DynamicVal
	}
	return converted
}

func (v variable) check(value cty.Value) error {
	if err := checkSize(value); err != nil {
		return err
	}
	if v.Integer {
		if _, err := asInt(value); err != nil {
			return err
		}
	}
	if v.Range != nil {
		if number, err := asFloat(value); err != nil || number < v.Range.Min || number > v.Range.Max {
			return fmt.Errorf("must be %s, not %s", v.Range, show(value))
		}
	}
	if scalar, _ := asScalar(value); v.Choices != nil && !slices.Contains(v.Choices, scalar) {
		return fmt.Errorf("must be one of %v, not %s", v.Choices, show(value))
	}
	return nil
}
