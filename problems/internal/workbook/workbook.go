// Package workbook reads the sheets of an .xlsx file into grids. Each cell becomes
// text that loses nothing: a date in ISO form, a duration as h:mm:ss, a number with
// all its digits and the unit that its format shows, and a formula as its result.
package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"regexp"
	"strconv"
	"strings"
	"time"

	"example.com/mh/problems/internal/sheet"
)

// Recognise reports whether data is a zip archive, as every workbook is.
func Recognise(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// ReadSheet returns the cells of the sheet that part names or numbers, or else of
// the first.
func ReadSheet(data []byte, part string, options sheet.Options) (*sheet.Grid, error) {
	b, err := Open(data)
	if err != nil {
		return nil, err
	}
	index, err := sheet.Choose(part, b.names)
	if err != nil {
		return nil, err
	}
	return b.Read(b.names[index], options)
}

// A Book is an open workbook. Its XML is decoded here: excelize's reader of rows
// tells neither a cell's format nor its formula, takes a fault for the end, and
// finds some parts only under their usual names.
type Book struct {
	// unpacked is the size of the archive's files in bytes.
	unpacked uint64
	names    []string
	// sheets holds the sheets by their names in small letters.
	sheets map[string]storedSheet
	// strings holds the texts that cells refer to by index.
	strings []string
	// formats holds the number format of each style.
	formats []numberFormat
	// epoch is the moment from which the workbook counts days.
	epoch time.Time
	// asksForCalculation is set if the writer says that it has not calculated the formulas.
	asksForCalculation bool
	calculator         calculator
}

type storedSheet struct {
	content   []byte
	isVisible bool
}

// mainPart is the XML that lists a workbook's sheets.
type mainPart struct {
	Properties struct {
		From1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Calculation struct {
		OnLoad bool `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		Link  string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
}

func damaged(cause any) error { return fmt.Errorf("the workbook is damaged: %v", cause) }

// Open opens the workbook in data.
func Open(data []byte) (*Book, error) {
	zipped, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	b := &Book{sheets: map[string]storedSheet{}, epoch: time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)}
	b.calculator = calculator{book: b, sheets: map[string]*loadedSheet{}}
	a := &archive{files: map[string]*zip.File{}, unpacked: map[string][]byte{}}
	for _, file := range zipped.File {
		a.files[partName("", file.Name)] = file
		b.unpacked += min(file.UncompressedSize64, sheet.MaxBytes+1)
	}
	if b.unpacked > sheet.MaxBytes {
		return nil, errors.New("the workbook unpacks to more than the limit of 128 MiB")
	}
	b.load(a)
	switch {
	case a.err != nil:
		return nil, damaged(a.err)
	case b.names == nil:
		return nil, errors.New("this zip archive is not an .xlsx workbook; unpack it, or save the sheet as .xlsx or .csv")
	}
	return b, nil
}

// load follows the links from the archive to its main part, and from there to the
// sheets, the styles and the shared strings.
func (b *Book) load(a *archive) {
	name := a.linksOf("").ofKind("officeDocument", "xl/workbook.xml")
	if path.Ext(name) != ".xml" {
		return
	}
	var main mainPart
	a.decode(name, &main)
	links := a.linksOf(name)
	targets := map[string]string{}
	for _, link := range links {
		targets[link.ID] = link.Target
	}
	for _, listed := range main.Sheets {
		b.names = append(b.names, listed.Name)
		b.sheets[strings.ToLower(listed.Name)] = storedSheet{a.read(targets[listed.Link]), listed.State == "" || listed.State == "visible"}
	}
	b.asksForCalculation = main.Calculation.OnLoad
	if main.Properties.From1904 {
		b.epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}

	var styles styleSheet
	a.decode(links.ofKind("styles", "xl/styles.xml"), &styles)
	b.formats = styles.numberFormats()

	var shared struct {
		Items []richText `xml:"si"`
	}
	a.decode(links.ofKind("sharedStrings", "xl/sharedstrings.xml"), &shared)
	for _, item := range shared.Items {
		b.strings = append(b.strings, item.String())
	}
}

// Names returns the names of all sheets, in the order of their tabs.
func (b *Book) Names() []string { return b.names }

// IsVisible reports whether a sheet has a tab, and so is not hidden.
func (b *Book) IsVisible(name string) bool { return b.sheets[strings.ToLower(name)].isVisible }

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
