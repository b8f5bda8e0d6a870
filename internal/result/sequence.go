package result

import (
	"strconv"
	"strings"

	"example.com/mh/framework"
)

// A Sequence is an order as users know it.
type Sequence struct {
	// Order holds positions in the file, from 1.
	Order []int `json:"order"`
	// Names holds the file's own names in that order, if it has any.
	Names []string `json:"names,omitempty"`
}

func newSequence(instance *framework.Instance, order framework.Order) Sequence {
	var s Sequence
	for _, item := range order {
		s.Order = append(s.Order, item+1)
		if instance.Names != nil {
			s.Names = append(s.Names, instance.Names[item])
		}
	}
	return s
}

// asTyped writes the sequence as --order and --start read it.
func (s Sequence) asTyped() string {
	words := make([]string, len(s.Order))
	for k, number := range s.Order {
		switch {
		case s.Names == nil:
			words[k] = strconv.Itoa(number)
		case s.Names[k] == "" || strings.ContainsAny(s.Names[k], " \t\n,;\"'"):
			words[k] = `"` + strings.ReplaceAll(s.Names[k], `"`, `""`) + `"`
		default:
			words[k] = s.Names[k]
		}
	}
	return strings.Join(words, " ")
}
