package export

import (
	"errors"
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"example.com/mh/problems/flowshop/internal/export/schedule"
)

// scheduleSheet names the sheet of operations. Those that do not fit go on in
// "Schedule 2" and so on.
const scheduleSheet = "Schedule"

// A book is a workbook being written.
type book struct {
	*excelize.File
	schedule          *schedule.Schedule
	headStyle, asText int
}

// renderWorkbook writes sheets of the operations, the jobs and the result.
func renderWorkbook(doc Document) (content []byte, err error) {
	b := book{File: excelize.NewFile(), schedule: doc.Schedule}
	defer func() { err = errors.Join(err, b.Close()) }()
	if err := errors.Join(b.SetSheetName("Sheet1", scheduleSheet), b.addStyles()); err != nil {
		return nil, err
	}
	s := doc.Schedule
	const perSheet = excelize.TotalRows - 1
	columns, operations := operationColumns(s), len(s.Jobs)*len(s.Machines)
	for first := 0; first < operations; first += perSheet {
		name := scheduleSheet
		if first > 0 {
			name = fmt.Sprint(name, " ", first/perSheet+1)
		}
		if err := b.addTable(name, columns, len(s.Machines), first, min(first+perSheet, operations)); err != nil {
			return nil, err
		}
	}
	constant := func(title, text string, isName bool) column {
		return column{title, isName, func(row) string { return text }}
	}
	result := []column{constant("instance", doc.Instance, true), constant("objective", doc.Objective, true), constant("value", doc.Value, false)}
	if err := errors.Join(b.addTable("Jobs", jobColumns(s), 1, 0, len(s.Jobs)), b.addTable("Result", result, 1, 0, 1)); err != nil {
		return nil, err
	}
	buffer, err := b.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return buffer.Bytes(), nil
}

func (b *book) addStyles() (err error) {
	const textFormat = 49 // stays text even when the cell is edited
	if b.asText, err = b.NewStyle(&excelize.Style{NumFmt: textFormat}); err != nil {
		return err
	}
	b.headStyle, err = b.NewStyle(&excelize.Style{
		Font:      &excelize.Font{Bold: true},
		Fill:      excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E8ECF1"}},
		Alignment: &excelize.Alignment{Horizontal: "center"},
	})
	return err
}

// addTable writes a sheet with the rows from first up to end, under a frozen header.
func (b *book) addTable(name string, columns []column, perJob, first, end int) error {
	if _, err := b.NewSheet(name); err != nil {
		return err
	}
	sheet, err := b.NewStreamWriter(name)
	if err != nil {
		return err
	}
	cells := make([]any, len(columns))
	for index, c := range columns {
		cells[index] = excelize.Cell{StyleID: b.headStyle, Value: c.title}
		err = errors.Join(err, sheet.SetColWidth(index+1, index+1, b.widthOf(c, perJob, first, end)))
	}
	frozen := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	err = errors.Join(err, sheet.SetPanes(frozen), sheet.SetRow("A1", cells))
	for index := first; index < end && err == nil; index++ {
		for position, c := range columns {
			cells[position] = b.valueOf(c, rowAt(b.schedule, index, perJob))
		}
		err = sheet.SetRow("A"+strconv.Itoa(index-first+2), cells)
	}
	return errors.Join(err, sheet.Flush())
}

func (b *book) valueOf(c column, r row) any {
	text := c.cell(r)
	if !c.isName {
		if whole, err := strconv.ParseInt(text, 10, 64); err == nil {
			return whole
		}
		if decimal, err := strconv.ParseFloat(text, 64); err == nil {
			return decimal
		}
	}
	return excelize.Cell{StyleID: b.asText, Value: text}
}

func (b *book) widthOf(c column, perJob, first, end int) float64 {
	const sampleRows, narrowest, widest = 2000, 10, 50
	width := max(len(c.title), narrowest, len(c.cell(rowAt(b.schedule, end-1, perJob))))
	for index := first; index < min(end, first+sampleRows); index++ {
		width = max(width, utf8.RuneCountInString(c.cell(rowAt(b.schedule, index, perJob))))
	}
	return float64(min(width, widest) + 2)
}
