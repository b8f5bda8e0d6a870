// Package workbook reads the sheets of an .xlsx file into grids. Each cell becomes
// text that loses nothing: a date in ISO form, a duration as h:mm:ss, a number with
// all its digits and the unit that its format shows, and a formula as its result.
package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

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

// A Book is an open workbook. The library gives its structure and calculates its
// formulas. The cells are decoded here, in one pass: the library's reader of rows
// tells neither a cell's format nor its formula, and takes a fault for the end.
type Book struct {
	file *excelize.File
	// unpacked is the size of the archive's files in bytes.
	unpacked uint64
	// parts holds the name in the archive of each sheet's XML, by the sheet's name.
	parts map[string]string
	// strings holds the texts that cells refer to by index.
	strings []string
	// formats holds the number format of each style.
	formats []numberFormat
	calculator
}

func damaged(cause any) error { return fmt.Errorf("the workbook is damaged: %v", cause) }

// guard turns a panic of the library, which trusts its input, into an error.
func guard(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(cause)
	}
}

// Open opens the workbook in data. The caller must close it.
func Open(data []byte) (b *Book, err error) {
	defer guard(&err)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	b = &Book{}
	for _, file := range archive.File {
		b.unpacked += min(file.UncompressedSize64, sheet.MaxBytes+1)
		if b.unpacked > sheet.MaxBytes {
			return nil, errors.New("the workbook unpacks to more than the limit of 128 MiB")
		}
	}
	if !slices.ContainsFunc(archive.File, func(file *zip.File) bool { return strings.HasSuffix(strings.ToLower(file.Name), "workbook.xml") }) {
		return nil, errors.New("this zip archive is not an .xlsx workbook; unpack it, or save the sheet as .xlsx or .csv")
	}
	limits := excelize.Options{UnzipSizeLimit: sheet.MaxBytes, UnzipXMLSizeLimit: sheet.MaxBytes}
	b.file, err = excelize.OpenReader(bytes.NewReader(data), limits)
	if err != nil {
		return nil, damaged(err)
	}
	b.formats = b.numberFormats()
	return b, b.findParts()
}

// Close releases the workbook.
func (b *Book) Close() error { return b.file.Close() }

// Names returns the names of all sheets, in the order of their tabs.
func (b *Book) Names() []string { return b.file.GetSheetList() }

// IsVisible reports whether a sheet has a tab, and so is not hidden.
func (b *Book) IsVisible(name string) bool {
	visible, _ := b.file.GetSheetVisible(name)
	return visible
}

// part returns a file of the archive, or nil.
func (b *Book) part(name string) []byte {
	value, _ := b.file.Pkg.Load(name)
	content, _ := value.([]byte)
	return content
}

func (b *Book) decoder(content []byte) *xml.Decoder {
	decoder := xml.NewDecoder(bytes.NewReader(content))
	decoder.CharsetReader = b.file.CharsetReader
	return decoder
}

// findParts follows the workbook's links to its sheets and its shared strings.
func (b *Book) findParts() error {
	var links struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:",attr"`
			Target string `xml:",attr"`
		}
	}
	folder := "xl"
	b.file.Pkg.Range(func(key, _ any) bool {
		if name, _ := key.(string); path.Base(name) == "workbook.xml.rels" && b.part("xl/_rels/workbook.xml.rels") == nil {
			folder = path.Dir(path.Dir(name))
		}
		return true
	})
	if err := b.decoder(b.part(path.Join(folder, "_rels/workbook.xml.rels"))).Decode(&links); err != nil {
		return damaged(err)
	}
	targets := map[string]string{}
	for _, link := range links.Relationship {
		target, isAbsolute := strings.CutPrefix(strings.ReplaceAll(link.Target, `\`, "/"), "/")
		if !isAbsolute {
			target = path.Join(folder, target)
		}
		targets[link.ID] = target
	}
	b.parts = map[string]string{}
	for _, listed := range b.file.WorkBook.Sheets.Sheet {
		b.parts[listed.Name] = targets[listed.ID]
	}
	return b.readStrings(b.part("xl/sharedStrings.xml"))
}

func (b *Book) readStrings(content []byte) error {
	if len(content) == 0 {
		return nil
	}
	var shared struct {
		Items []richText `xml:"si"`
	}
	if err := b.decoder(content).Decode(&shared); err != nil {
		return damaged(err)
	}
	for _, item := range shared.Items {
		b.strings = append(b.strings, item.String())
	}
	return nil
}

// richText is a text that is plain, or in runs of several fonts.
type richText struct {
	Plain string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

// escape matches the way in which a workbook writes a control character.
var escape = regexp.MustCompile(`_x[[:xdigit:]]{4}_`)

func (t richText) String() string {
	whole := t.Plain + strings.Join(t.Runs, "")
	if !strings.Contains(whole, "_x") {
		return whole
	}
	return escape.ReplaceAllStringFunc(whole, func(code string) string {
		value, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(value))
	})
}
