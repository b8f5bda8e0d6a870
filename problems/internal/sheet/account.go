package sheet

import (
	"fmt"
	"slices"
)

// An Account lists what became of each sheet, row and column of a file. All notes
// and warnings about the file are printed from it. The zero Account is empty.
type Account struct{ Entries []Entry }

// An Entry says what became of one part of a file.
type Entry struct {
	Part  Part
	State State
	// Message is the note or the warning. It is empty if the user need not be told.
	Message string
}

// A Part is a sheet, or a row or a column of one, numbered from 1 as in the file.
// Text has no Sheet. The zero Part is the whole file.
type Part struct {
	Sheet       string
	Row, Column int
	// LastRow, unless it is zero, makes the part all rows from Row to LastRow.
	LastRow int
}

// covers reports whether a part is the other, or a run of rows that includes it.
func (p Part) covers(other Part) bool {
	return p == other || p.Sheet == other.Sheet && p.Column == other.Column &&
		p.Row <= other.Row && max(other.Row, other.LastRow, 1) <= p.LastRow
}

// A State is what a reader made of a part.
type State uint8

// The states.
const (
	// Used is for a part whose meaning the reader knows.
	Used State = iota + 1
	// Carried is for text that bears on no plan, such as a customer's name.
	Carried
	// Doubtful is for a part whose data the reader left out or had to guess at.
	Doubtful
)

// Use records that a part is used, with a note that gives the reason.
func (a *Account) Use(part Part, format string, args ...any) { a.record(part, Used, format, args...) }

// Carry records that a part is carried, with a note.
func (a *Account) Carry(part Part, format string, args ...any) {
	a.record(part, Carried, format, args...)
}

// Warn records that a part is doubtful, with a warning that should name the flag
// that settles it.
func (a *Account) Warn(part Part, format string, args ...any) {
	a.record(part, Doubtful, format, args...)
}

// Notef adds a note about the whole file.
func (a *Account) Notef(format string, args ...any) { a.Use(Part{}, format, args...) }

// Warnf adds a warning about the whole file.
func (a *Account) Warnf(format string, args ...any) { a.Warn(Part{}, format, args...) }

func (a *Account) record(part Part, state State, format string, args ...any) {
	a.Entries = append(a.Entries, Entry{Part: part, State: state, Message: fmt.Sprintf(format, args...)})
}

// Add appends the entries of another account.
func (a *Account) Add(other Account) { a.Entries = append(a.Entries, other.Entries...) }

// AddFrom is [Account.Add] for an account whose warnings do not yet name their file.
func (a *Account) AddFrom(file string, other Account) {
	for _, entry := range other.Entries {
		if entry.State == Doubtful && entry.Message != "" {
			entry.Message = file + ": " + entry.Message
		}
		a.Entries = append(a.Entries, entry)
	}
}

// Has reports whether there is an entry for a part, or for a run of rows that
// includes it.
func (a *Account) Has(part Part) bool {
	return slices.ContainsFunc(a.Entries, func(entry Entry) bool { return entry.Part.covers(part) })
}

// Notes returns the messages about the parts that are used or carried, in order.
func (a *Account) Notes() []string { return a.messages(Used, Carried) }

// Warnings returns the messages about the parts that are doubtful, in order.
func (a *Account) Warnings() []string { return a.messages(Doubtful) }

func (a *Account) messages(states ...State) []string {
	var messages []string
	for _, entry := range a.Entries {
		if entry.Message != "" && slices.Contains(states, entry.State) {
			messages = append(messages, entry.Message)
		}
	}
	return messages
}
