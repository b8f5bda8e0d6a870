package workbook

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
)

// The size of a sheet.
const mostRows, mostColumns = 1 << 20, 1 << 14

var errTooWide = errors.New("a column is out of bounds")

// A storedRow is a row as the sheet's XML has it.
type storedRow struct {
	number   int
	isHidden bool
	cells    []storedCell
}

// A storedCell is a cell as the sheet's XML has it. If it has a formula, its value
// is what a program saved as the result.
type storedCell struct {
	row, column, style int
	kind, value        string
	hasValue           bool
	formula            *storedFormula
}

// A storedFormula has no text if it is shared with a cell that has.
type storedFormula struct {
	Text     string `xml:",chardata"`
	Kind     string `xml:"t,attr"`
	SharedID string `xml:"si,attr"`
}

// A rowDecoder decodes the XML of a sheet in one pass.
type rowDecoder struct {
	*xml.Decoder
	isMissing     bool
	hiddenColumns []sheet.Range
	row           storedRow
}

func newRowDecoder(content []byte) *rowDecoder {
	return &rowDecoder{Decoder: newDecoder(content), isMissing: content == nil}
}

// rows yields each row until the first error. It reuses the slice of cells.
func (d *rowDecoder) rows(yield func(storedRow, error) bool) {
	for {
		token, err := d.Token()
		start, _ := token.(xml.StartElement)
		switch {
		case errors.Is(err, io.EOF) && !d.isMissing:
			return
		case start.Name.Local == "col" && isHidden(start) && len(d.hiddenColumns) < mostColumns:
			left, _ := strconv.Atoi(attribute(start, "min"))
			right, _ := strconv.Atoi(attribute(start, "max"))
			d.hiddenColumns = append(d.hiddenColumns, sheet.Range{Left: left, Right: right})
		case start.Name.Local == "row":
			err = d.decodeRow(start)
		}
		if (err != nil || start.Name.Local == "row") && (!yield(d.row, err) || err != nil) {
			return
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isHidden(element xml.StartElement) bool {
	hidden, _ := strconv.ParseBool(attribute(element, "hidden"))
	return hidden
}

// decodeRow takes a row or a cell that does not state its place for the next.
func (d *rowDecoder) decodeRow(start xml.StartElement) error {
	stated, _ := strconv.Atoi(attribute(start, "r"))
	d.row = storedRow{number: cmp.Or(stated, d.row.number+1), isHidden: isHidden(start), cells: d.row.cells[:0]}
	if d.row.number < 1 || d.row.number > mostRows {
		return errors.New("a row is out of bounds")
	}
	column := 0
	return d.children(func(element xml.StartElement) error {
		if element.Name.Local != "c" {
			return d.Skip()
		}
		column++
		if name := attribute(element, "r"); name != "" {
			column = sheet.ColumnNumber(strings.ToUpper(strings.TrimRight(name, "0123456789")))
		}
		if column < 1 || column > mostColumns || len(d.row.cells) == mostColumns {
			return errTooWide
		}
		d.row.cells = append(d.row.cells, storedCell{row: d.row.number, column: column})
		return d.decodeCell(element, &d.row.cells[len(d.row.cells)-1])
	})
}

func (d *rowDecoder) decodeCell(start xml.StartElement, cell *storedCell) error {
	cell.kind = attribute(start, "t")
	if style, ok := number.Whole(attribute(start, "s")); ok {
		cell.style = int(min(style, math.MaxInt32))
	}
	return d.children(func(element xml.StartElement) (err error) {
		switch element.Name.Local {
		case "v":
			cell.hasValue = true
			cell.value, err = d.content()
		case "f":
			cell.formula = &storedFormula{}
			err = d.DecodeElement(cell.formula, &element)
		case "is":
			var inline richText
			err = d.DecodeElement(&inline, &element)
			cell.value = inline.String()
		default:
			err = d.Skip()
		}
		return err
	})
}

// children passes each child of the current element to take, which consumes it.
func (d *rowDecoder) children(take func(xml.StartElement) error) error {
	for {
		token, err := d.Token()
		switch token := token.(type) {
		case xml.StartElement:
			err = take(token)
		case xml.EndElement:
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// content consumes an element, and returns its text.
func (d *rowDecoder) content() (string, error) {
	var content string
	for {
		switch token, err := d.Token(); token := token.(type) {
		case xml.CharData:
			content += string(token)
		case xml.EndElement:
			return content, nil
		case xml.StartElement, nil:
			return "", cmp.Or(err, errors.New("a cell holds an element in place of its value"))
		}
	}
}
