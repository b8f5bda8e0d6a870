package framework

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Type is the type of a parameter.
type Type string

// The types of parameter.
const (
	// Int is a whole number; its default is an int.
	Int Type = "int"
	// Float is a number; its default is a float64.
	Float Type = "float"
	// Bool is true or false.
	Bool Type = "bool"
	// String is text.
	String Type = "string"
	// Cost is a Float that users type in the objective's units.
	Cost Type = "cost"
	// Path is a String that names a file, relative to the configuration.
	Path Type = "path"
	// Rounds is the Int that ends a search: at least 1, or "unlimited", which
	// reads as [Unlimited]. Left out, it is Unlimited if a stop limit is there
	// to end the search, and its default if not.
	Rounds Type = "rounds"
)

// A Param declares a parameter.
type Param struct {
	Name string
	Type Type
	// Help says in one line what it means and, if Default is nil, what the
	// component does without it.
	Help string
	// Default is the value when none is given, or nil.
	Default any
	// Required refuses a block that gives no value.
	Required bool
	// Range bounds a number.
	Range *Range
	// Choices lists the values that a String may have.
	Choices []string
	// Repeated lets a String take several values, as a list or by repeating its
	// flag. The component reads them joined by "\n". With Choices, commas may
	// separate them too, and the component gets those as typed.
	Repeated bool
}

// A Range holds the numbers from Min to Max, both included.
type Range struct {
	Min, Max float64
}

// Between returns the range from low to high.
func Between(low, high float64) *Range { return &Range{Min: low, Max: high} }

// AtLeast returns the range from low up.
func AtLeast(low float64) *Range { return Between(low, math.Inf(1)) }

// String describes the range in words.
func (r *Range) String() string {
	switch {
	case math.IsInf(r.Max, 1):
		return fmt.Sprintf("at least %.15g", r.Min)
	case math.IsInf(r.Min, -1):
		return fmt.Sprintf("at most %.15g", r.Max)
	}
	return fmt.Sprintf("from %.15g to %.15g", r.Min, r.Max)
}

// Check reports why value is not one that p may have.
func (p Param) Check(value any) error {
	switch value := value.(type) {
	case int:
		if p.Type == Rounds && value < 1 {
			return fmt.Errorf(`%s must be at least 1, or "unlimited", not %d`, p.Name, value)
		}
		if p.Type == Int || p.Type == Rounds {
			return p.checkRange(float64(value))
		}
	case float64:
		if p.Type == Float || p.Type == Cost {
			return p.checkRange(value)
		}
	case bool:
		if p.Type == Bool {
			return nil
		}
	case string:
		if p.Type == String || p.Type == Path {
			return p.checkChoice(value)
		}
	}
	return fmt.Errorf("%s has the type %s, which cannot hold the %T %v", p.Name, p.Type, value, value)
}

func (p Param) checkRange(value float64) error {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return fmt.Errorf("%s must be a finite number", p.Name)
	}
	if p.Range != nil && (value < p.Range.Min || value > p.Range.Max) {
		return fmt.Errorf("%s must be %s, not %.15g", p.Name, p.Range, value)
	}
	return nil
}

func (p Param) checkChoice(value string) error {
	values := []string{value}
	if p.Repeated {
		values = strings.FieldsFunc(value, func(r rune) bool { return r == '\n' || r == ',' })
	}
	for _, value := range values {
		if p.Repeated {
			value = strings.TrimSpace(value)
		}
		if len(p.Choices) > 0 && !slices.Contains(p.Choices, value) {
			return fmt.Errorf("%s must be one of %s, not %q", p.Name, strings.Join(p.Choices, ", "), value)
		}
	}
	return nil
}
