// Package input holds what users type into flags and into the sheets of a workbook,
// each text with its place, so that every message can name where it comes from.
package input

import (
	"fmt"

	"example.com/mh/problems/internal/text"
)

// An Entry is a text of the user's, and the flag or cell that it stands in.
type Entry struct{ Text, Where string }

// Flag returns the entry for a value of a flag such as "--from".
func Flag(name, value string) Entry { return Entry{Text: value, Where: name} }

// Errorf returns an error whose format completes a sentence that starts with the text.
func (e Entry) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %s %w", e.Where, text.Quote(e.Text), fmt.Errorf(format, args...))
}
