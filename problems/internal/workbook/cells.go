package workbook

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// A storedCell is a cell as the sheet's XML has it.
type storedCell struct {
	kind, value string
	style       int
	// hasFormula is set if value is what a program saved as the result of formula.
	// That is empty for a formula shared with another cell.
	hasFormula, hasValue bool
	formula              string
}

// A sheetReader decodes one sheet into a grid.
type sheetReader struct {
	*Book
	decoder  *xml.Decoder
	grid     *sheet.Grid
	tooLarge error
	// distrusts is set if the saved results of formulas may be placeholders.
	distrusts bool
	// hidden counts the hidden rows, and calculated the formulas that mh calculated.
	hidden, calculated int
}

// Read returns the cells of the sheet with the given name.
func (b *Book) Read(name string, options sheet.Options) (grid *sheet.Grid, err error) {
	defer guard(&err)
	content := b.part(b.parts[name])
	r := &sheetReader{
		Book:      b,
		decoder:   b.decoder(content),
		grid:      sheet.NewGrid(options),
		tooLarge:  options.OrDefaults().TooLarge,
		distrusts: b.asksForCalculation() || hasOnlyZeroResults(content),
	}
	r.grid.Sheet = name
	r.grid.SetMerges(mergesIn(content))
	for row := 0; r.grid.Len() < cmp.Or(options.FirstRows, math.MaxInt); {
		token, err := r.decoder.Token()
		if errors.Is(err, io.EOF) && content != nil {
			break
		} else if err != nil {
			return nil, damaged(err)
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "row" {
			row, err = r.row(start, row+1)
			if err != nil {
				return nil, err
			}
		}
	}
	r.account()
	return r.grid, nil
}

// account tells the user what the sheet does not show by itself.
func (r *sheetReader) account() {
	account, whole := &r.grid.Account, sheet.Part{Sheet: r.grid.Sheet}
	if r.hidden > 0 {
		account.Use(whole, "the %s hidden in the sheet are read like the others", text.Count(r.hidden, "row"))
	}
	if r.calculated > 0 {
		account.Use(whole, "calculated %s whose result the workbook does not hold", text.Count(r.calculated, "formula"))
	}
}

var mergeCell = regexp.MustCompile(`mergeCell\s[^>]*ref=["']([A-Z0-9$]+:[A-Z0-9$]+)["']`)

// mergesIn returns a sheet's merged ranges, which its XML lists after the cells.
func mergesIn(content []byte) (merges []sheet.Range) {
	for _, match := range mergeCell.FindAllSubmatch(content[max(bytes.LastIndex(content, []byte("sheetData")), 0):], -1) {
		if r, err := sheet.ParseRange(string(match[1])); err == nil && min(r.Top, r.Left, r.Bottom, r.Right) > 0 {
			merges = append(merges, r)
		}
	}
	return merges
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// row adds a row to the grid and returns its number, which is next unless it says.
func (r *sheetReader) row(start xml.StartElement, next int) (int, error) {
	row, _ := strconv.Atoi(attribute(start, "r"))
	row = cmp.Or(row, next)
	if row < 1 || row > excelize.TotalRows {
		return 0, damaged("a row is out of bounds")
	}
	var cells []string
	column := 0
	err := r.children(func(element xml.StartElement) error {
		if element.Name.Local != "c" {
			return r.decoder.Skip()
		}
		column++
		if name := attribute(element, "r"); name != "" {
			column, _ = excelize.ColumnNameToNumber(strings.TrimRight(name, "0123456789"))
		}
		if column < 1 || column > excelize.MaxColumns {
			return r.tooLarge
		}
		cell, err := r.cell(element)
		if shown := r.show(cell, row, column); shown != "" {
			cells = append(cells, make([]string, max(column-len(cells), 0))...)
			cells[column-1] = shown
		}
		return err
	})
	if errors.Is(err, r.tooLarge) {
		return 0, err
	} else if err != nil {
		return 0, damaged(err)
	}
	before := r.grid.Len()
	err = r.grid.Add(row, cells)
	if isHidden, _ := strconv.ParseBool(attribute(start, "hidden")); isHidden {
		r.hidden += r.grid.Len() - before
	}
	return row, err
}

// children passes each child of the current element to take, which consumes it.
func (r *sheetReader) children(take func(xml.StartElement) error) error {
	for {
		token, err := r.decoder.Token()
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
func (r *sheetReader) content() (string, error) {
	var content string
	for {
		switch token, err := r.decoder.Token(); token := token.(type) {
		case xml.CharData:
			content += string(token)
		case xml.EndElement:
			return content, nil
		case xml.StartElement, nil:
			return "", cmp.Or(err, errors.New("a cell holds an element in place of its value"))
		}
	}
}

func (r *sheetReader) cell(start xml.StartElement) (cell storedCell, err error) {
	cell.kind = attribute(start, "t")
	if style, ok := number.Whole(attribute(start, "s")); ok {
		cell.style = int(min(style, math.MaxInt32))
	}
	err = r.children(func(element xml.StartElement) (err error) {
		switch element.Name.Local {
		case "v":
			cell.hasValue = true
			cell.value, err = r.content()
		case "f":
			cell.hasFormula = true
			cell.formula, err = r.content()
		case "is":
			var inline richText
			err = r.decoder.DecodeElement(&inline, &element)
			cell.value = inline.String()
		default:
			err = r.decoder.Skip()
		}
		return err
	})
	return cell, err
}

// show returns the text for a cell.
func (r *sheetReader) show(cell storedCell, row, column int) string {
	if cell.hasFormula {
		cell = r.resolve(cell, row, column)
	}
	switch stored := strings.TrimSpace(cell.value); cell.kind {
	case "s":
		if index, ok := number.Whole(stored); ok && index < int64(len(r.strings)) {
			return r.strings[index]
		} else if stored != "" {
			return "#REF!"
		}
		return ""
	case "b":
		return map[string]string{"0": "FALSE", "1": "TRUE"}[stored]
	case "d":
		return trimTime(strings.Replace(strings.TrimSuffix(strings.TrimSuffix(stored, "Z"), ".000"), "T", " ", 1))
	case "", "n":
		var format numberFormat
		if cell.style < len(r.formats) {
			format = r.formats[cell.style]
		}
		return format.show(stored, r.file.WorkBook.WorkbookPr != nil && r.file.WorkBook.WorkbookPr.Date1904)
	}
	return cell.value
}
