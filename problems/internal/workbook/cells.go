package workbook

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// The warnings about a sheet. Each takes the first cell that it applies to.
const (
	hiddenRow    = "%s is in a hidden row, which is read and planned like the others; delete such rows, or leave them out with --range"
	hiddenColumn = "%s is in a hidden column, which is read like the others; delete such columns, or leave them out with --range or --columns"
	calculated   = "%s has a formula whose result the workbook does not hold, so mh calculated it; to be sure of it, open the workbook in a spreadsheet program and save it"
	uncalculated = "%s has a formula with no saved result, and mh cannot calculate it; open the workbook in a spreadsheet program and save it"
	staleZero    = "%s is read as its saved result, 0, though its formula seems to give another; recalculate the workbook in a spreadsheet program and save it"
	beyondOneDay = "%s shows a time of day, but holds a day or more, and is read as that duration; give it the format [h]:mm to see it whole"
)

// A sheetReader turns the cells of one sheet into a grid.
type sheetReader struct {
	*Book
	area sheet.Range
	grid *sheet.Grid
	// doubts holds the warnings in the order in which they came up.
	doubts []doubt
}

// A doubt is a warning, with the first cell that it applies to and their number.
type doubt struct {
	warning, first string
	count          int
}

// Read returns the cells of the sheet with the given name. The grid's account has
// the warnings about them.
func (b *Book) Read(name string, options sheet.Options) (*sheet.Grid, error) {
	content := b.sheets[strings.ToLower(name)].content
	r := &sheetReader{Book: b, area: options.Range, grid: sheet.NewGrid(options)}
	r.grid.Sheet = name
	r.grid.SetMerges(mergesIn(content))
	decoder := newRowDecoder(content)
	for row, err := range decoder.rows {
		if errors.Is(err, errTooWide) {
			return nil, options.OrDefaults().TooLarge
		} else if err != nil {
			return nil, damaged(err)
		}
		if err := r.add(row); err != nil {
			return nil, err
		}
		if options.FirstRows > 0 && r.grid.Len() == options.FirstRows {
			break
		}
	}
	r.doubtHiddenColumns(decoder.hiddenColumns)
	for _, d := range r.doubts {
		where := "sheet " + text.Quote(name) + ": cell " + d.first
		if d.count > 1 {
			where += fmt.Sprintf(" (the first of %d)", d.count)
		}
		r.grid.Account.Warn(sheet.Part{Sheet: name}, d.warning, where)
	}
	return r.grid, nil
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

func (r *sheetReader) add(row storedRow) error {
	var texts []string
	for index := range row.cells {
		cell := &row.cells[index]
		if shown := r.show(cell); shown != "" {
			texts = append(texts, make([]string, max(cell.column-len(texts), 0))...)
			texts[cell.column-1] = shown
		}
	}
	last := r.grid.Len()
	err := r.grid.Add(row.number, texts)
	if row.isHidden && r.grid.Len() > last {
		r.grid.Hide(row.number)
		r.doubt(hiddenRow, row.number, r.grid.ColumnNumber(0))
	}
	return err
}

// doubt counts a cell towards a warning, unless it lies outside the range.
func (r *sheetReader) doubt(warning string, row, column int) {
	if !r.area.Contains(row, column) {
		return
	}
	if index := slices.IndexFunc(r.doubts, func(d doubt) bool { return d.warning == warning }); index >= 0 {
		r.doubts[index].count++
		return
	}
	r.doubts = append(r.doubts, doubt{warning, sheet.ColumnLetters(column) + strconv.Itoa(row), 1})
}

// doubtHiddenColumns doubts the first filled cell of each hidden column.
func (r *sheetReader) doubtHiddenColumns(hidden []sheet.Range) {
	for column := range r.grid.Width() {
		isHidden := slices.ContainsFunc(hidden, func(h sheet.Range) bool { return h.Contains(1, r.grid.ColumnNumber(column)) })
		for row := 0; isHidden && row < r.grid.Len(); row++ {
			if r.grid.Text(row, column) != "" {
				r.doubt(hiddenColumn, r.grid.RowNumber(row), r.grid.ColumnNumber(column))
				break
			}
		}
	}
}

// show returns the text for a cell.
func (r *sheetReader) show(cell *storedCell) string {
	var format numberFormat
	if cell.style < len(r.formats) {
		format = r.formats[cell.style]
	}
	if _, isWhole := number.Whole(cell.value); isWhole && cell.formula == nil && cmp.Or(cell.kind, "n") == "n" && format == (numberFormat{}) {
		return cell.value // This is fast, and keeps all digits of a long id.
	}
	if cell.kind == "d" && format.kind == plainNumber {
		format.kind = dateOrDuration
	}
	switch v := r.valueOf(cell).(type) {
	case float64:
		if format.kind == timeOfDay && v >= 1 && v < firstDate {
			r.doubt(beyondOneDay, cell.row, cell.column)
		}
		return format.show(v, r.epoch)
	case bool:
		return strings.ToUpper(strconv.FormatBool(v))
	case failure:
		if v == unsupported {
			return sheet.Uncomputed + strings.TrimPrefix(cmp.Or(cell.formula.Text, "…"), "=")
		}
		return string(v)
	case string:
		return v
	}
	return ""
}

// valueOf returns a cell's saved value, or else the result of its formula. A saved
// 0 is checked, since some writers save it without asking for calculation.
func (r *sheetReader) valueOf(cell *storedCell) value {
	saved, lacksResult := r.saved(cell), r.lacksResult(cell)
	if !lacksResult && (cell.formula == nil || saved != 0.0) {
		return saved
	}
	var result value = unsupported
	if s := r.calculator.sheet(r.grid.Sheet); s != nil {
		result = r.calculator.calculate(s, s.cells[[2]int{cell.row, cell.column}])
	}
	switch {
	case !lacksResult:
		if result != unsupported && result != saved && result != false {
			r.doubt(staleZero, cell.row, cell.column)
		}
		return saved
	case result == unsupported:
		r.doubt(uncalculated, cell.row, cell.column)
	case result != saved:
		r.doubt(calculated, cell.row, cell.column)
	}
	return result
}

// lacksResult reports whether a cell has a formula, and no saved result that can be
// trusted. Only 0 and empty text can be placeholders, and only in a workbook that
// asks for calculation.
func (b *Book) lacksResult(cell *storedCell) bool {
	switch {
	case cell.formula == nil:
		return false
	case cell.value == "":
		return b.asksForCalculation || !cell.hasValue || cell.kind != "str"
	}
	return b.asksForCalculation && cell.value == "0" && cell.kind != "s"
}

// saved returns the value that the file holds for a cell.
func (b *Book) saved(cell *storedCell) value {
	switch stored := strings.TrimSpace(cell.value); {
	case cell.kind == "str", cell.kind == "inlineStr" && cell.value != "":
	case stored == "":
		return nil
	case cell.kind == "s":
		if index, ok := number.Whole(stored); ok && index < int64(len(b.strings)) {
			return b.strings[index]
		}
		return failure("#REF!")
	case cell.kind == "b":
		return stored == "1" || stored == "true"
	case cell.kind == "e" && stored[0] == '#':
		return failure(stored)
	case cell.kind == "d":
		return b.parseISO(stored)
	default:
		if x, err := strconv.ParseFloat(stored, 64); err == nil && finite(x) == x {
			return x
		}
	}
	return cell.value
}
