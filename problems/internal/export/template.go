package export

import (
	"fmt"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"
)

// A TemplateSheet is a line of help above a table of examples.
type TemplateSheet struct {
	Name, Help string
	// Widths holds those of the columns, in letters.
	Widths []float64
	// Rows starts with the titles. A time.Time at midnight is shown as a day.
	Rows [][]any
	// Lists holds the drop-down lists, by the titles of their columns.
	Lists map[string]List
}

// A List offers some values, or else those in a column of a sheet. It refuses no other.
type List struct {
	Values        []string
	Sheet, Column string
}

// The rows of a template's sheet that have drop-down lists, and that those draw on.
const firstEntry, lastEntry = 3, 2000

// Template returns a workbook for a planner to fill in.
func Template(sheets []TemplateSheet) ([]byte, error) {
	b := newBook()
	for _, s := range sheets {
		b.addTemplateSheet(s)
	}
	return b.finish()
}

func (b *book) addTemplateSheet(s TemplateSheet) {
	writer := b.addSheet(s.Name, 2, len(s.Rows)+1, s.Widths)
	if writer == nil {
		return
	}
	lastColumn, err := excelize.ColumnNumberToName(len(s.Widths))
	help := excelize.Cell{StyleID: b.style(look{help: true, align: "left"}), Value: s.Help}
	b.check(err, writer.SetRow("A1", []any{help}, excelize.RowOpts{Height: 48}), writer.MergeCell("A1", lastColumn+"1"))
	for index, values := range s.Rows {
		cells := make([]any, len(values))
		for column, value := range values {
			l := look{heading: index == 0, align: "left"}
			if moment, ok := value.(time.Time); ok {
				l.format = dayFormat
				if moment.Hour() > 0 {
					l.format += timeFormat
				}
			}
			cells[column] = excelize.Cell{StyleID: b.style(l), Value: value}
		}
		b.check(writer.SetRow("A"+strconv.Itoa(index+2), cells))
	}
	for column, title := range s.Rows[0] {
		if list, ok := s.Lists[fmt.Sprint(title)]; ok {
			b.addDropDown(s.Name, column+1, list)
		}
	}
	b.check(writer.Flush())
}

// addDropDown gives a list to the entries in a column, which counts from 1.
func (b *book) addDropDown(sheet string, column int, list List) {
	letters, err := excelize.ColumnNumberToName(column)
	validation := excelize.NewDataValidation(true)
	validation.SetSqref(fmt.Sprintf("%s%d:%s%d", letters, firstEntry, letters, lastEntry))
	if list.Values != nil {
		b.check(validation.SetDropList(list.Values))
	} else {
		validation.SetSqrefDropList(fmt.Sprintf("%s!$%s$%d:$%s$%d", list.Sheet, list.Column, firstEntry, list.Column, lastEntry))
	}
	b.check(err, b.file.AddDataValidation(sheet, validation))
}
