// Package workbook reads the sheets of an .xlsx file into grids. Each cell becomes
// text that loses nothing: a date in ISO form, a duration as h:mm:ss, a number with
// all its digits and the unit that its format shows, and a formula as its result.
package workbook

import (
	"bytes"
	"errors"

	"example.com/mh/problems/internal/sheet"
)

// Recognise reports whether data is a zip archive, as every workbook is.
func Recognise(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// ReadSheet returns the cells of the sheet that part names or numbers, or else of
// the first.
func ReadSheet(data []byte, part string, options sheet.Options) (grid *sheet.Grid, err error) {
	b, err := Open(data)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, b.Close()) }()
	names := b.Names()
	if len(names) == 0 {
		return nil, damaged("it has no sheet")
	}
	index, err := sheet.Choose(part, names)
	if err != nil {
		return nil, err
	}
	return b.Read(names[index], options)
}
