package tune

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// assignments turns irace's switches into the text of a file of variables.
func assignments(parameters []parameter, switches []string) (string, error) {
	values := make([]any, len(parameters))
	for i, p := range parameters {
		at := slices.IndexFunc(switches, func(text string) bool { return strings.HasPrefix(text, p.word+"=") })
		if at < 0 {
			return "", fmt.Errorf("irace gave var.%s no value", p.Name)
		}
		var err error
		values[i], err = p.decode(strings.TrimPrefix(switches[at], p.word+"="))
		if err != nil {
			return "", err
		}
	}
	return varFile(parameters, values), nil
}

func varFile(parameters []parameter, values []any) string {
	width := 0
	for _, p := range parameters {
		width = max(width, len([]rune(p.Name)))
	}
	var text strings.Builder
	for i, p := range parameters {
		fmt.Fprintf(&text, "%-*s = %s\n", width, p.Name, literal(values[i]))
	}
	return text.String()
}

// literal writes a value in HCL, in whose strings ${ and %{ start templates.
func literal(value any) string {
	switch value := value.(type) {
	case float64:
		return decimal(value)
	case string:
		var text strings.Builder
		for i, r := range value {
			switch {
			case r == '"' || r == '\\':
				text.WriteString(`\` + string(r))
			case unicode.IsControl(r) || (r == '$' || r == '%') && strings.HasPrefix(strings.TrimLeft(value[i:], "$%"), "{"):
				fmt.Fprintf(&text, `\u%04x`, r)
			default:
				text.WriteRune(r)
			}
		}
		return `"` + text.String() + `"`
	}
	return fmt.Sprint(value)
}
