// Package workbook finds the sheets of an .xlsx file that hold a table, and hands
// their cells over as text that loses nothing.
package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/table"
	"example.com/mh/problems/flowshop/internal/format/text"
)

// Recognise reports whether data is a zip archive, as every workbook is.
func Recognise(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Read returns the instance in the sheet that part names or numbers, or else in
// the first sheet with a table.
func Read(data []byte, part string, options table.Options) (d *draft.Draft, err error) {
	b, err := open(data)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, b.Close()) }()
	sheets, others, err := b.tables(part)
	if err != nil {
		return nil, err
	}
	index, err := draft.Choose(part, sheets)
	if err != nil {
		return nil, err
	}
	name := text.Quote(sheets[index])
	grid, hidden, err := b.grid(sheets[index], math.MaxInt)
	if err == nil {
		err = b.checkWellFormed()
	}
	if err == nil {
		d, err = table.Read(grid, options)
	}
	if err != nil && len(sheets) > 1 && part == "" {
		return nil, fmt.Errorf("sheet %s: %w (FILE#SHEET reads another of %s)", name, err, text.List(sheets))
	} else if err != nil {
		return nil, fmt.Errorf("sheet %s: %w", name, err)
	}
	if err := b.refuseRoutes(sheets); err != nil {
		return nil, err
	}
	d.Dialect = "sheet " + name + " of a workbook"
	if hidden > 0 {
		d.Notef("the %s hidden in the sheet are read like the others", text.Count(hidden, "row"))
	}
	if len(others) > 0 {
		d.Notef("left out the sheets that are hidden or hold no table: %s", text.List(others))
	}
	d.Among(sheets, index)
	return d, nil
}

// A book is an open workbook.
type book struct {
	*excelize.File
	unpacked uint64
}

func damaged(cause any) error { return fmt.Errorf("the workbook is damaged: %v", cause) }

// guard turns a panic of the library, which trusts its input, into an error.
func guard(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(cause)
	}
}

func open(data []byte) (b *book, err error) {
	defer guard(&err)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	b = &book{}
	for _, file := range archive.File {
		if b.unpacked += min(file.UncompressedSize64, draft.MaxBytes+1); b.unpacked > draft.MaxBytes {
			return nil, errors.New("the workbook unpacks to more than the limit of 128 MiB")
		}
	}
	if !slices.ContainsFunc(archive.File, func(file *zip.File) bool { return strings.HasSuffix(strings.ToLower(file.Name), "workbook.xml") }) {
		return nil, errors.New("this zip archive is not an .xlsx workbook; unpack it, or save the sheet as .xlsx or .csv")
	}
	limits := excelize.Options{UnzipSizeLimit: draft.MaxBytes, UnzipXMLSizeLimit: draft.MaxBytes}
	if b.File, err = excelize.OpenReader(bytes.NewReader(data), limits); err != nil {
		return nil, damaged(err)
	}
	return b, b.unformat()
}

// checkWellFormed refuses a sheet with a fault in its XML, at which the library
// stops as if that were the end.
func (b *book) checkWellFormed() (err error) {
	b.Pkg.Range(func(key, value any) bool {
		name, _ := key.(string)
		content, _ := value.([]byte)
		if !strings.HasPrefix(name, "xl/worksheets/") || !strings.HasSuffix(name, ".xml") {
			return true
		}
		decoder := xml.NewDecoder(bytes.NewReader(content))
		decoder.CharsetReader = b.CharsetReader
		var fault error
		for fault == nil {
			_, fault = decoder.Token()
		}
		if !errors.Is(fault, io.EOF) {
			err = damaged(fault)
		}
		return err == nil
	})
	return err
}

// tables sorts the sheets into those that are instances and the others. The sheet
// that part names is an instance whatever it looks like.
func (b *book) tables(part string) (sheets, others []string, err error) {
	defer guard(&err)
	const sampleRows = 40
	names := b.GetSheetList()
	fullness := make([]int, len(names))
	fullest := 0
	for index, name := range names {
		if visible, _ := b.GetSheetVisible(name); !visible {
			continue
		}
		if fullness[index] = 2; len(names) > 1 {
			if grid, _, err := b.grid(name, sampleRows); err == nil {
				fullness[index] = grid.Fullness()
			}
		}
		fullest = max(fullest, fullness[index])
	}
	for index, name := range names {
		if fullest > 0 && fullness[index] == fullest || strings.EqualFold(name, part) {
			sheets = append(sheets, name)
		} else {
			others = append(others, name)
		}
	}
	if sheets == nil {
		return nil, nil, fmt.Errorf("no visible sheet holds processing times; the sheets are %s", text.List(names))
	}
	return sheets, others, nil
}
