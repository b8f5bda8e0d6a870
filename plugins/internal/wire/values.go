package wire

import (
	"cmp"
	"strings"

	"example.com/mh/framework"
)

// convert maps a slice. It keeps an empty one nil, as protobuf does.
func convert[From, To any](from []From, one func(From) To) []To {
	if len(from) == 0 {
		return nil
	}
	to := make([]To, len(from))
	for k, element := range from {
		to[k] = one(element)
	}
	return to
}

// convertMap is convert for the values of a map.
func convertMap[From, To any](from map[string]From, one func(From) To) map[string]To {
	if len(from) == 0 {
		return nil
	}
	to := make(map[string]To, len(from))
	for key, element := range from {
		to[key] = one(element)
	}
	return to
}

// Text makes a string fit for protobuf, which refuses what is not UTF-8. The
// name of a file need not be.
func Text(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }

// Reason is Text for the cause of a failure or a refusal. It is never empty: that would
// end a message in a colon and, in a Result, stand for success.
func Reason(text string) string { return cmp.Or(strings.TrimSpace(Text(text)), "no reason was given") }

// Number writes a whole number that may be left out.
func Number(number int64) *Value { return &Value{Kind: &Value_IntValue{number}} }

// encodeValue returns nil for anything but the types of a parameter.
func encodeValue(value any) *Value {
	switch value := value.(type) {
	case int:
		return &Value{Kind: &Value_IntValue{int64(value)}}
	case float64:
		return &Value{Kind: &Value_FloatValue{value}}
	case bool:
		return &Value{Kind: &Value_BoolValue{value}}
	case string:
		return &Value{Kind: &Value_StringValue{Text(value)}}
	}
	return nil
}

func (v *Value) decode() any {
	switch kind := v.GetKind().(type) {
	case *Value_IntValue:
		return int(kind.IntValue)
	case *Value_FloatValue:
		return kind.FloatValue
	case *Value_BoolValue:
		return kind.BoolValue
	case *Value_StringValue:
		return kind.StringValue
	}
	return nil
}

// EncodeFigures writes what a component reports.
func EncodeFigures(figures []framework.Figure) *Figures {
	return &Figures{Figures: convert(figures, func(f framework.Figure) *Figure {
		return &Figure{Name: Text(f.Name), Value: f.Value, IsCost: f.IsCost}
	})}
}

// Decode reads what a component reports, unchecked.
func (f *Figures) Decode() []framework.Figure {
	return convert(f.GetFigures(), func(f *Figure) framework.Figure {
		return framework.Figure{Name: f.GetName(), Value: f.GetValue(), IsCost: f.GetIsCost()}
	})
}
