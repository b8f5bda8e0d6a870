package workbook

import (
	"bytes"
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"example.com/mh/problems/internal/sheet"
)

// Libraries that write workbooks do not calculate formulas. They save no result,
// or 0, and leave the rest to the program that opens the file.

// calculationTime is how long the formulas of one workbook may take in all.
const calculationTime = 20 * time.Second

// A calculator holds what is known about calculating a workbook's formulas.
type calculator struct {
	// deadline is zero until a formula is first asked for, and refuses is set if
	// none can be calculated.
	deadline time.Time
	refuses  bool
}

var savedResult = regexp.MustCompile(`(?:</f>|<f\s[^>]*/>)\s*<v>([^<]*)</v>`)

// asksForCalculation reports whether the workbook's writer says that it has not
// calculated the formulas.
func (b *Book) asksForCalculation() bool {
	c := b.file.WorkBook.CalcPr
	return c != nil && c.FullCalcOnLoad != nil && *c.FullCalcOnLoad
}

// hasOnlyZeroResults reports whether no formula of a sheet has a result other than 0.
func hasOnlyZeroResults(content []byte) bool {
	for rest := content; bytes.Contains(rest, []byte("</f>")); {
		match := savedResult.FindSubmatchIndex(rest)
		if match == nil {
			break
		}
		if result := string(rest[match[2]:match[3]]); result != "0" && result != "" {
			return false
		}
		rest = rest[match[1]:]
	}
	return true
}

// resolve returns a formula's cell with a result that can be trusted: the saved
// one, or else the calculated one. Failing both, its text is [sheet.Uncomputed].
func (r *sheetReader) resolve(cell storedCell, row, column int) storedCell {
	isSaved := cell.value != "" || cell.hasValue && cell.kind == "str"
	if isSaved && !r.distrusts {
		return cell
	}
	name, _ := excelize.CoordinatesToCellName(column, row)
	result, ok := r.calculate(r.grid.Sheet, name)
	switch _, err := strconv.ParseFloat(result, 64); {
	case !ok && isSaved && (!r.asksForCalculation() || cell.value != "0" && cell.value != ""):
		return cell
	case !ok:
		return storedCell{kind: "str", value: sheet.Uncomputed + strings.TrimPrefix(cmp.Or(cell.formula, "…"), "=")}
	case err == nil:
		cell.kind = "n"
	default:
		cell.kind = "str"
	}
	if result != cell.value {
		r.calculated++
	}
	cell.value = result
	return cell
}

// calculate returns the result of a formula, if the library can give it in time.
func (b *Book) calculate(sheetName, cell string) (result string, ok bool) {
	if b.deadline.IsZero() {
		b.deadline, b.refuses = time.Now().Add(calculationTime), !b.isCalculable()
	}
	if b.refuses {
		return "", false
	}
	var value string
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() { done <- err }()
		defer guard(&err)
		value, err = b.file.CalcCellValue(sheetName, cell, excelize.Options{RawCellValue: true})
	}()
	select {
	case err := <-done:
		return value, err == nil
	case <-time.After(time.Until(b.deadline)):
		b.refuses = true // The library cannot be stopped, so it must not be asked again.
		return "", false
	}
}

var (
	formulaText = regexp.MustCompile(`<f[\s>][^<]*`)
	// unrepeatable matches the functions whose results change from run to run,
	// and those that can ask for any amount of memory.
	unrepeatable = regexp.MustCompile(`(?i)\b(NOW|TODAY|RAND\w*|INDIRECT|OFFSET|REPT|MUNIT|SEQUENCE)\(`)
	cellRange    = regexp.MustCompile(`\$?[A-Z]{1,3}\$?\d+:\$?[A-Z]{1,3}\$?\d+`)
)

// isCalculable reports whether the library would calculate the workbook in modest
// memory, and with the same results tomorrow, when a checkpoint reads it again.
func (b *Book) isCalculable() bool {
	const largest, mostCells = 16 << 20, 1 << 20
	if b.unpacked > largest {
		return false
	}
	for _, name := range b.parts {
		for _, formula := range formulaText.FindAll(b.part(name), -1) {
			if unrepeatable.Match(formula) {
				return false
			}
			for _, cells := range cellRange.FindAll(formula, -1) {
				if r, err := sheet.ParseRange(string(cells)); err != nil || int64(r.Bottom-r.Top+1)*int64(r.Right-r.Left+1) > mostCells {
					return false
				}
			}
		}
	}
	return true
}
