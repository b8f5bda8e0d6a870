package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/mh/problems/flowshop/internal/format/draft"
)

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
	if err := b.checkRowLengths(); err != nil {
		return nil, err
	}
	return b, b.unformat()
}

// worksheets yields the XML of each sheet.
func (b *book) worksheets(yield func([]byte) bool) {
	b.Pkg.Range(func(key, value any) bool {
		name, _ := key.(string)
		content, _ := value.([]byte)
		return !strings.HasPrefix(name, "xl/worksheets/") || !strings.HasSuffix(name, ".xml") || yield(content)
	})
}

// checkRowLengths refuses a row of more cells than a sheet has columns, which the
// library would decode whole.
func (b *book) checkRowLengths() error {
	const tagsPerCell = 16
	for content := range b.worksheets {
		for row := range bytes.SplitSeq(content, []byte("row")) {
			if bytes.Count(row, []byte("<")) > tagsPerCell*excelize.MaxColumns {
				return draft.ErrTooLarge
			}
		}
	}
	return nil
}

// checkWellFormed refuses a sheet with a fault in its XML, at which the library
// stops as if that were the end.
func (b *book) checkWellFormed() error {
	for content := range b.worksheets {
		decoder := xml.NewDecoder(bytes.NewReader(content))
		decoder.CharsetReader = b.CharsetReader
		var fault error
		for fault == nil {
			_, fault = decoder.Token()
		}
		if !errors.Is(fault, io.EOF) {
			return damaged(fault)
		}
	}
	return nil
}
