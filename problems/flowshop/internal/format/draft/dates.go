package draft

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/text"
)

// Dates holds the cells of a series that are calendar dates. It is as long as the
// series, or nil if that has no date.
type Dates []date.Cell

// Set records the text of a date, and where it stands. [Draft.Shop] parses it, once
// all cells can tell whether the day comes first.
func (d *Dates) Set(index, length int, text, where string) {
	if *d == nil {
		*d = make(Dates, length)
	}
	(*d)[index] = date.Cell{Text: strings.Clone(text), Where: where}
}

// parseDates reads all dates in one order: the user's, or else the first that a
// date proves. It leaves a date that has two readings zero.
func (d *Draft) parseDates(order date.Order) error {
	for _, cell := range slices.Concat(d.DueAt, d.ReleaseAt, d.ReadyAt) {
		order = cmp.Or(order, date.OrderOf(cell.Text))
	}
	d.DateOrder = cmp.Or(order, d.DateOrder)
	example := ""
	for _, dates := range []Dates{d.DueAt, d.ReleaseAt, d.ReadyAt} {
		for index, cell := range dates {
			if cell.Text == "" {
				continue
			}
			var err error
			dates[index].Date, err = date.Parse(cell.Text, d.DateOrder)
			if err != nil && !errors.Is(err, date.ErrAmbiguous) {
				return fmt.Errorf("%s: %s %w", cell.Where, text.Quote(cell.Text), err)
			}
			if _, err := date.Parse(cell.Text, ""); errors.Is(err, date.ErrAmbiguous) {
				example = cmp.Or(example, cell.Text)
			}
		}
	}
	if example != "" && d.DateOrder != "" {
		d.Notef("dates such as %s are read %s", text.Quote(example), d.DateOrder.Describe())
	}
	return nil
}
