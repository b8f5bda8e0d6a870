package plan

import (
	"fmt"
	"hash/crc32"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/xuri/excelize/v2"
)

// checksumName is the defined name under which a sheet keeps its checksum. Its
// number is the version of the formula.
const checksumName = "mh_checksum_1"

// A Checksum sums up the rows below a sheet's titles, to tell later whether they
// were edited. Formatting a workbook, or saving it with another program, leaves it as it is.
type Checksum struct {
	// Sortable leaves out the order of the rows, and their first cells. Those are
	// the positions, which mh reads.
	Sortable bool
	sum      uint32
}

// Add takes the values of the next row, as they are written or as they are read.
func (c *Checksum) Add(row []any) {
	var text []byte
	for index, value := range row {
		if cell := canonical(value); cell != "" && (index > 0 || !c.Sortable) {
			text = append(append(text, cell...), 0)
		}
	}
	if c.Sortable {
		c.sum += crc32.ChecksumIEEE(text)
	} else {
		c.sum = crc32.Update(c.sum, crc32.IEEETable, text)
	}
}

// canonical returns what stays of a value however it is saved: a number, or a date
// as a count of days, to the second; and of a text its letters and digits.
func canonical(value any) string {
	const day, unixEpoch = 86400, 25569 // Workbooks count days from 1900.
	switch value := value.(type) {
	case nil:
		return ""
	case bool:
		return map[bool]string{false: canonical(0), true: canonical(1)}[value]
	case time.Time:
		return canonical(float64(value.Unix())/day + unixEpoch)
	}
	text := fmt.Sprint(value)
	if number, err := strconv.ParseFloat(text, 64); err == nil {
		return strconv.FormatFloat(math.Round(number*day), 'g', 14, 64)
	}
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "")
}

// Store keeps the checksum with a sheet.
func (c *Checksum) Store(file *excelize.File, sheet string) error {
	return file.SetDefinedName(&excelize.DefinedName{Name: checksumName, Scope: sheet, RefersTo: fmt.Sprint(c.sum)})
}

// warnOfEditedSheets names the sheets that no longer have their checksums.
func (p *Plan) warnOfEditedSheets(file *excelize.File, advice string) {
	var edited []string
	for _, stored := range file.GetDefinedName() {
		if stored.Name != checksumName {
			continue
		}
		p.checked = true
		rows, err := file.Rows(stored.Scope)
		if err != nil {
			continue // The sheet was deleted.
		}
		checksum := Checksum{Sortable: stored.Scope == file.GetSheetName(0)}
		for number := 1; rows.Next(); number++ {
			cells, _ := rows.Columns(excelize.Options{RawCellValue: true}) // A damaged row counts as an edit.
			values := make([]any, len(cells))
			for index, cell := range cells {
				values[index] = cell
			}
			if number > 1 {
				checksum.Add(values)
			}
		}
		if fmt.Sprint(checksum.sum) != stored.RefersTo {
			edited = append(edited, strconv.Quote(stored.Scope))
		}
	}
	if edited != nil {
		p.Warnings = append(p.Warnings, fmt.Sprintf("the plan was edited on sheet %s, %s", strings.Join(edited, " and "), advice))
	}
}
