package language

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/convert"

	"example.com/mh/framework"
)

// The functions here turn a known value into a plain one. Each error finishes a
// sentence that starts with the name of the setting.

// maxValueSize bounds the characters and elements of one value, since locals
// that double each other would soon fill any memory.
const maxValueSize = 4096

func checkSize(value cty.Value) error {
	size := 0
	return cty.Walk(value, func(_ cty.Path, part cty.Value) (bool, error) {
		size++
		switch {
		case !part.IsKnown() || part.IsNull():
		case part.Type() == cty.String:
			size += len(part.AsString())
		case part.Type() == cty.Number:
			if number := part.AsBigFloat(); number.IsInf() || max(number.MantExp(nil), -number.MantExp(nil)) > 1023 {
				return false, errors.New("is not a finite number of a usable size; is there a division by zero?")
			}
		}
		if size > maxValueSize {
			return false, fmt.Errorf("has more than %d characters or elements, which is the limit", maxValueSize)
		}
		return true, nil
	})
}

// show writes a value for a message.
func show(value cty.Value) string {
	switch {
	case value.IsNull():
		return "null"
	case !value.IsKnown() || !value.Type().IsPrimitiveType():
		return "a " + value.Type().FriendlyName()
	case value.Type() == cty.String:
		return strconv.Quote(value.AsString())
	case value.Type() == cty.Bool:
		return strconv.FormatBool(value.True())
	}
	return value.AsBigFloat().Text('g', 15)
}

func asKind(value cty.Value, kind cty.Type, words string) (cty.Value, error) {
	converted, err := convert.Convert(value, kind)
	if err != nil || converted.IsNull() {
		return cty.NilVal, fmt.Errorf("must be %s, not %s", words, show(value))
	}
	return converted, nil
}

func asNumber(value cty.Value) (cty.Value, error) {
	if value.Type() == cty.String && !value.IsNull() {
		if checkNumber(value.AsString()) != nil {
			return cty.NilVal, fmt.Errorf("must be a number, not %s", show(value))
		}
	}
	return asKind(value, cty.Number, "a number")
}

func asFloat(value cty.Value) (float64, error) {
	number, err := asNumber(value)
	if err != nil {
		return 0, err
	}
	result, _ := number.AsBigFloat().Float64()
	return result, nil
}

func asInt(value cty.Value) (int, error) {
	number, err := asFloat(value)
	number = roundIfNear(number)
	switch {
	case err != nil:
		return 0, err
	case number != math.Trunc(number):
		return 0, fmt.Errorf("must be a whole number, not %s; floor, ceil and round make one", show(value))
	case math.Abs(number) > 1<<53:
		return 0, fmt.Errorf("is too large at %s", show(value))
	}
	return int(number), nil
}

func asBool(value cty.Value) (bool, error) {
	value, err := asKind(value, cty.Bool, "true or false")
	return err == nil && value.True(), err
}

func asString(value cty.Value) (string, error) {
	value, err := asKind(value, cty.String, "text")
	if err != nil {
		return "", err
	}
	return value.AsString(), nil
}

func asPath(value cty.Value) (string, error) {
	path, err := asString(value)
	if strings.ContainsFunc(path, unicode.IsControl) {
		return "", fmt.Errorf(`holds a control character: %q. A backslash starts an escape; write a path with / or \\`, path)
	}
	return path, err
}

func asScalar(value cty.Value) (any, error) {
	switch value.Type() {
	case cty.Number:
		return asFloat(value)
	case cty.Bool:
		return asBool(value)
	case cty.String:
		return asString(value)
	}
	return nil, fmt.Errorf("must be a number, text, true or false, not %s", show(value))
}

func isList(value cty.Value) bool { return value.Type().IsTupleType() || value.Type().IsListType() }

func elements[T any](list cty.Value, as func(cty.Value) (T, error)) ([]T, error) {
	var items []T
	for _, element := range list.AsValueSlice() {
		item, err := as(element)
		if err != nil {
			return nil, fmt.Errorf("has an element that %w", err)
		}
		items = append(items, item)
	}
	return items, nil
}

func listOf[T any](as func(cty.Value) (T, error)) func(cty.Value) ([]T, error) {
	return func(value cty.Value) ([]T, error) {
		if !isList(value) || value.LengthInt() == 0 {
			return nil, errors.New("must be a list of at least one value, [a, b]")
		}
		return elements(value, as)
	}
}

func asRange(value cty.Value) (*framework.Range, error) {
	bounds, err := listOf(asFloat)(value)
	if err != nil || len(bounds) != 2 || bounds[0] > bounds[1] {
		return nil, errors.New("must be two numbers, [low, high]")
	}
	return framework.Between(bounds[0], bounds[1]), nil
}

func asDuration(value cty.Value) (time.Duration, error) {
	const century = 100 * 365 * 24 * time.Hour
	var duration time.Duration
	if seconds, err := asFloat(value); err == nil {
		duration = time.Duration(math.Round(max(0, min(seconds, century.Seconds())) * 1e9))
	} else if text, err := asString(value); err == nil {
		duration, _ = time.ParseDuration(text) // Zero is refused below.
	}
	if duration <= 0 {
		return 0, fmt.Errorf(`must be a duration such as "10s" or "1m30s", or a number of seconds above 0, not %s`, show(value))
	}
	return min(duration, century), nil
}
