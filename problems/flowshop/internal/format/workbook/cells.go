package workbook

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/mh/problems/flowshop/internal/format/table"
)

// dayMark follows a duration, which a sheet keeps as a fraction of a day.
const dayMark = "¤days"

// unformat replaces the workbook's number formats, which round and translate, by
// three: one for durations, one for dates, and none at all.
func (b *book) unformat() error {
	const undefinedFormat = 163 // leaves a value as it is stored
	durationCode, dateCode := `0.000000000000"`+dayMark+`"`, "yyyy-mm-dd"
	duration, durationErr := b.NewStyle(&excelize.Style{CustomNumFmt: &durationCode})
	date, dateErr := b.NewStyle(&excelize.Style{CustomNumFmt: &dateCode})
	if err := errors.Join(durationErr, dateErr); err != nil {
		return damaged(err)
	}
	codes := map[int]string{}
	for _, format := range b.Styles.NumFmts.NumFmt {
		codes[format.NumFmtID] = format.FormatCode
	}
	styles := b.Styles.CellXfs.Xf
	durationFormat, dateFormat, none := styles[duration].NumFmtID, styles[date].NumFmtID, undefinedFormat
	for index, style := range styles {
		styles[index].NumFmtID = &none
		if style.NumFmtID == nil {
			continue
		}
		switch letters := formatLetters(*style.NumFmtID, codes); {
		case strings.ContainsAny(letters, "yd"), strings.Contains(letters, "mmm"):
			styles[index].NumFmtID = dateFormat
		case strings.ContainsAny(letters, "hms"):
			styles[index].NumFmtID = durationFormat
		}
	}
	return nil
}

// literals matches the parts of a format code that do not stand for a value.
var literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|standard|am/pm`)

// formatLetters returns what is left of a format's code without its literals.
func formatLetters(id int, codes map[int]string) string {
	code, isCustom := codes[id]
	switch {
	case isCustom:
		return literals.ReplaceAllString(strings.ToLower(code), "")
	case id >= 18 && id <= 21, id >= 45 && id <= 47, id == 32, id == 33:
		return "h"
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return "d"
	}
	return ""
}

// grid returns up to limit rows of a sheet, and how many of them are hidden.
func (b *book) grid(sheet string, limit int) (grid *table.Grid, hidden int, err error) {
	defer guard(&err)
	rows, err := b.Rows(sheet)
	if err != nil {
		return nil, 0, damaged(err)
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	grid = &table.Grid{}
	for row := 1; grid.Len() < limit && rows.Next(); row++ {
		isHidden, before := rows.GetRowOpts().Hidden, grid.Len()
		cells, err := rows.Columns()
		if err != nil {
			return nil, 0, damaged(err)
		}
		for column, cell := range cells {
			cells[column] = b.restore(cell, sheet, row, column+1)
		}
		if err := grid.Add(row, cells); err != nil {
			return nil, 0, err
		}
		if isHidden {
			hidden += grid.Len() - before
		}
	}
	return grid, hidden, nil
}

// restore returns the text for a cell: h:mm:ss for a duration, and a mark for a
// formula without a value.
func (b *book) restore(cell, sheet string, row, column int) string {
	// Asking for a formula loads the whole sheet. In a large one the cell is
	// reported as missing instead.
	const largestToLoad = 4 << 20
	if cell == "" && b.unpacked <= largestToLoad {
		name, _ := excelize.CoordinatesToCellName(column, row)
		if formula, _ := b.GetCellFormula(sheet, name); formula != "" && !strings.Contains(formula, `""`) {
			return table.Uncomputed + strings.TrimPrefix(formula, "=")
		}
	}
	digits, isDuration := strings.CutSuffix(cell, dayMark)
	days, err := strconv.ParseFloat(digits, 64)
	if !isDuration || err != nil {
		return digits
	}
	const perSecond, perMinute, perHour = 1000, 60_000, 3_600_000
	sign, milliseconds := "", int64(math.Round(math.Min(math.Abs(days), 1e10)*24*perHour))
	if days < 0 {
		sign = "-"
	}
	clock := fmt.Sprintf("%s%d:%02d:%02d.%03d", sign, milliseconds/perHour, milliseconds%perHour/perMinute, milliseconds%perMinute/perSecond, milliseconds%perSecond)
	return strings.TrimSuffix(clock, ".000")
}
