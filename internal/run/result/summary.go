package result

import (
	"fmt"
	"strings"

	"example.com/mh/internal/support/table"
)

// A summary is lines of a label and a value, with the values aligned.
type summary [][2]string

func (s *summary) add(label, value string) {
	*s = append(*s, [2]string{table.Printable(label), table.Printable(value)})
}

// addAny leaves out a line that has no value.
func (s *summary) addAny(label, value string) {
	if value != "" {
		s.add(label, value)
	}
}

func (s *summary) String() string {
	width := 0
	for _, line := range *s {
		width = max(width, len(line[0]))
	}
	var text strings.Builder
	for _, line := range *s {
		fmt.Fprintf(&text, "%-*s  %s\n", width, line[0], line[1])
	}
	return text.String()
}
