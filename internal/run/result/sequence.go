package result

import (
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
)

// A Sequence is an order as users know it.
type Sequence struct {
	// Order holds positions in the file, from 1.
	Order []int `json:"order"`
	// Names holds the file's own names in that order, if it has any.
	Names []string `json:"names,omitempty"`
	// Fingerprints tell apart the items whose names are equal in the file.
	Fingerprints map[string]string `json:"fingerprints,omitempty"`
	// Frozen counts the items that kept their places at the head of the start.
	Frozen int `json:"frozen,omitempty"`
	// Dropped names the items of the start that are gone, and Inserted the new ones.
	Dropped  []string `json:"dropped,omitempty"`
	Inserted []string `json:"inserted,omitempty"`

	// typed holds each item's name, or else its number.
	typed []string
	// hidden keeps the order out of the summary.
	hidden bool
}

// NewSequence describes the order of a search.
func NewSequence(items problem.Items, order framework.Order) Sequence {
	s := Sequence{Fingerprints: items.Fingerprints(), Frozen: len(items.Frozen), Dropped: items.Dropped}
	for _, item := range items.Whole(order) {
		s.Order, s.typed = append(s.Order, item+1), append(s.typed, items.Name(item))
	}
	if items.Names != nil {
		s.Names = s.typed
	}
	for _, item := range items.Inserted {
		s.Inserted = append(s.Inserted, items.Name(item))
	}
	return s
}

func (s Sequence) addTo(text *summary) {
	if !s.hidden {
		text.add("order", asTyped(s.typed))
		text.addAny("frozen", asTyped(s.typed[:s.Frozen]))
	}
	text.addAny("dropped", asTyped(s.Dropped))
	text.addAny("inserted", asTyped(s.Inserted))
}

// asTyped writes items as --order and --start read them.
func asTyped(names []string) string {
	words := make([]string, len(names))
	for k, name := range names {
		words[k] = name
		if name == "" || strings.ContainsAny(name, " \t\n,;\"'") {
			words[k] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
	}
	return strings.Join(words, " ")
}
