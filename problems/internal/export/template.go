package export

import (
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
}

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
	b.check(writer.Flush())
}
