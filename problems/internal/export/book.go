package export

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"example.com/mh/internal/run/plan"
)

// A book is a workbook being written. It keeps its errors for the end.
type book struct {
	file   *excelize.File
	err    error
	sheets []string
	styles map[look]int
}

func newBook() *book { return &book{file: excelize.NewFile(), styles: map[look]int{}} }

func (b *book) check(errs ...error) { b.err = errors.Join(append(errs, b.err)...) }

func (b *book) finish() ([]byte, error) {
	buffer, err := b.file.WriteToBuffer()
	b.check(err, b.file.Close())
	if b.err != nil {
		return nil, b.err
	}
	return buffer.Bytes(), nil
}

// The number formats of cells. Text stays text even when the cell is edited.
const (
	textFormat     = "@"
	flagFormat     = `"TRUE";"TRUE";"FALSE"`
	dayFormat      = "ddd yyyy-mm-dd"
	shortDayFormat = "ddd d mmm"
	// timeFormat follows that of a day.
	timeFormat = " hh:mm"
)

// A look is the style of a cell.
type look struct {
	format, align              string
	heading, help, ruled, late bool
}

func (b *book) style(l look) int {
	if id, ok := b.styles[l]; ok || l == (look{}) {
		return id
	}
	style := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: 11, Bold: l.heading, Italic: l.help},
		Alignment: &excelize.Alignment{Horizontal: l.align, Vertical: "center", WrapText: l.help},
	}
	if l.align == "left" || l.align == "right" {
		style.Alignment.Indent = 1
	}
	if l.format != "" {
		style.CustomNumFmt = &l.format
	}
	switch {
	case l.heading:
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E8ECF1"}}
	case l.help:
		style.Font.Color = "5C6570"
	case l.late:
		style.Font.Color = "B82323"
	}
	if l.ruled {
		style.Border = []excelize.Border{{Type: "bottom", Color: "BFC6CE", Style: 1}}
	}
	id, err := b.file.NewStyle(style)
	b.check(err)
	b.styles[l] = id
	return id
}

// addSheet starts a sheet of so many rows, with columns of some widths. The head
// rows stay in view, and head every page. It prints across the width of the paper,
// under its name.
func (b *book) addSheet(wish string, headRows, rows int, widths []float64) *excelize.StreamWriter {
	name := b.unusedName(wish)
	var err error
	b.sheets = append(b.sheets, name)
	if len(b.sheets) == 1 {
		err = b.file.SetSheetName(b.file.GetSheetName(0), name)
	} else {
		_, err = b.file.NewSheet(name)
	}
	lastCell, sizeErr := excelize.CoordinatesToCellName(len(widths), rows)
	b.check(err, sizeErr,
		b.file.SetSheetDimension(name, "A1:"+lastCell),
		b.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.file.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}),
		b.file.SetPageMargins(name, &excelize.PageLayoutMarginsOptions{Left: new(0.5), Right: new(0.5), Top: new(0.9), Bottom: new(0.7), Header: new(0.4), Footer: new(0.3)}),
		b.file.SetHeaderFooter(name, &excelize.HeaderFooterOptions{OddHeader: "&L&B&16&A", OddFooter: "&L&F&R&P / &N"}),
		b.file.SetDefinedName(&excelize.DefinedName{
			Name: "_xlnm.Print_Titles", Scope: name, RefersTo: fmt.Sprintf("'%s'!$1:$%d", strings.ReplaceAll(name, "'", "''"), headRows),
		}))
	writer, err := b.file.NewStreamWriter(name)
	b.check(err)
	if b.err != nil {
		return nil
	}
	b.check(writer.SetPanes(&excelize.Panes{Freeze: true, YSplit: headRows, TopLeftCell: "A" + strconv.Itoa(headRows+1), ActivePane: "bottomLeft"}))
	// The library puts each width before the earlier ones, and the file must have them ascending.
	for index, width := range slices.Backward(widths) {
		b.check(writer.SetColWidth(index+1, index+1, width))
	}
	return writer
}

// unusedName returns the nearest to a name that Excel allows for a further sheet.
// It cuts out the middle of a long one, since names often differ only at their ends.
func (b *book) unusedName(wish string) string {
	const longest, tail = 31, 8
	wish = strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]`, r) || !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, wish)
	wish = cmp.Or(strings.Trim(wish, " '"), "Machine")
	for number, suffix := 2, ""; ; number++ {
		name := wish + suffix
		letters := []rune(name)
		for head := min(len(letters)-tail, longest); len(utf16.Encode([]rune(name))) > longest; head-- {
			name = string(letters[:head]) + "…" + string(letters[len(letters)-tail:])
		}
		taken := func(other string) bool { return strings.EqualFold(other, name) }
		if !slices.ContainsFunc(b.sheets, taken) && !taken("History") { // Excel keeps that one for itself.
			return name
		}
		suffix = " " + strconv.Itoa(number)
	}
}

// A sheet is a table under one row of titles.
type sheet struct {
	name    string
	columns []column
	// length counts the rows that row returns. They may be too many to hold.
	length int
	row    func(index int) row
	// widest is a row with long numbers, which the first rows may lack.
	widest row
	// ruled draws a line under each row, and late jobs in red.
	ruled bool
	// sortable lets a planner sort the rows and edit their positions.
	sortable bool
	// dayFormat replaces the usual one.
	dayFormat string
}

// with returns the sheet with rows that are at hand.
func (s sheet) with(rows []row) sheet {
	s.length, s.row = len(rows), func(index int) row { return rows[index] }
	return s
}

func (b *book) addTable(s sheet) {
	s.dayFormat = cmp.Or(s.dayFormat, dayFormat)
	widths := make([]float64, len(s.columns))
	for index, c := range s.columns {
		widths[index] = s.widthOf(c)
	}
	writer := b.addSheet(s.name, 1, 1+s.length, widths)
	if writer == nil {
		return
	}
	cells := make([]any, len(s.columns))
	for index, c := range s.columns {
		cells[index] = excelize.Cell{StyleID: b.style(look{heading: true, align: alignment(c), ruled: s.ruled}), Value: c.title}
	}
	var height []excelize.RowOpts
	if s.ruled {
		height = []excelize.RowOpts{{Height: 20}}
	}
	err := writer.SetRow("A1", cells, height...)
	checksum, values := plan.Checksum{Sortable: s.sortable}, make([]any, len(s.columns))
	for number := range s.length {
		r := s.row(number)
		for index, c := range s.columns {
			cell := b.cell(s, c, r)
			cells[index], values[index] = cell, cell.Value
		}
		checksum.Add(values)
		err = cmp.Or(err, writer.SetRow("A"+strconv.Itoa(number+2), cells, height...))
	}
	b.check(err, writer.Flush(), checksum.Store(b.file, writer.Sheet))
}

func alignment(c column) string {
	if c.kind == asNumber {
		return "right"
	}
	return "left"
}

func (b *book) cell(s sheet, c column, r row) excelize.Cell {
	l, text := look{align: alignment(c), ruled: s.ruled, late: s.ruled && isLate(r)}, c.cell(r)
	var value any
	switch {
	case text == "":
	case c.kind == asName:
		l.format, value = textFormat, text
	case c.kind == asFlag:
		l.format, value = flagFormat, text == "true"
	case c.kind == asDate:
		date := c.date(r)
		l.format, value = s.dayFormat, date.Shown()
		if !date.IsDay {
			l.format += timeFormat
		}
	default:
		var err error
		value, err = strconv.ParseInt(text, 10, 64)
		if err != nil {
			value, _ = strconv.ParseFloat(text, 64) // It is a decimal.
		}
	}
	return excelize.Cell{StyleID: b.style(l), Value: value}
}

func (s sheet) widthOf(c column) float64 {
	const sampleRows, narrowest, widest, padding = 2000, 7, 50, 4
	width := max(utf8.RuneCountInString(c.title), narrowest)
	if c.kind == asDate {
		return float64(max(width, len(s.dayFormat+timeFormat)+1) + padding)
	}
	if c.kind == asNumber && s.widest.Job != nil {
		width = max(width, len(c.cell(s.widest)))
	}
	for index := range min(s.length, sampleRows) {
		width = max(width, utf8.RuneCountInString(c.cell(s.row(index))))
	}
	return float64(min(width, widest) + padding)
}
