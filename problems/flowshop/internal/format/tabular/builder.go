package tabular

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// A builder stores the cells of a table, whose roles are settled, in a shop.
type builder struct {
	table    *table
	notation notation
	// unit is that of the shop: the finest in the table, or none.
	unit  number.Unit
	draft *draft.Draft
}

// newBuilder gives a shop its unit and its size.
func newBuilder(t *table, n notation, d *draft.Draft, jobs, machines int) (*builder, error) {
	unit, err := findUnit(t, n, &d.Account)
	if err != nil {
		return nil, err
	}
	d.Unit = unit.String()
	return &builder{table: t, notation: n, unit: unit, draft: d}, d.Resize(jobs, machines)
}

// isNone reports whether a cell is empty or a dash.
func isNone(cell string) bool { return cell == "" || number.IsDash(cell) }

// storeTime stores a processing time. A dash means that the job skips the machine.
func (b *builder) storeTime(index, record int, f *field) error {
	if number.IsDash(b.table.at(record, f).Text()) {
		b.draft.Times.SetAbsent(index)
		return nil
	}
	return b.store(&b.draft.Times, index, record, f)
}

// storeOptional stores a cell that may be empty and, in most roles, a calendar date.
func (b *builder) storeOptional(index, record int, f *field) error {
	series, dates := b.seriesOf(f.role)
	switch cell := b.table.at(record, f); {
	case cell.Text() == "" && cell.IsMerged():
		return fmt.Errorf("%s: the cell is merged with one that holds something else; unmerge them", b.table.where(cell, f))
	case isNone(cell.Text()):
	case dates != nil && !number.IsTime(cell.Text()) && date.Is(cell.Text()):
		dates.Set(index, len(series.Values), cell.Text(), b.table.where(cell, f))
	default:
		return b.store(series, index, record, f)
	}
	series.SetAbsent(index)
	return nil
}

// store puts the value of a cell into a series, in the instance's unit.
func (b *builder) store(series *number.Series, index, record int, f *field) error {
	cell := b.table.at(record, f)
	value, unit, err := b.notation.measure(cell.Text(), f)
	switch {
	case value.Units < 0 && f.role != due:
		err = number.ErrNegative
	case err != nil || unit == 0 || value.Units == 0:
	case f.role == weight || f.role == quantity:
		err = number.ErrSyntax
	default:
		value, err = value.Times(unit.In(b.unit))
	}
	if err == nil {
		err = series.Set(index, value)
	}
	if err != nil {
		return badCell(b.table, cell, f, err)
	}
	return nil
}

func badCell(t *table, cell sheet.Cell, f *field, cause error) error {
	where, content := t.where(cell, f), cell.Text()
	switch formula, uncomputed := strings.CutPrefix(content, sheet.Uncomputed); {
	case content == "" && f.role == times:
		return fmt.Errorf("%s: the time is missing; write 0 if the job passes the machine without work, or - if it skips it", where)
	case content == "":
		return fmt.Errorf("%s: the value is missing; %s are needed for every job or for none", where, f.role)
	case uncomputed:
		return fmt.Errorf("%s: the formula %s has no saved value, and mh cannot calculate it; recalculate the workbook in a spreadsheet program and save it", where, text.Quote("="+formula))
	case date.Is(content) && errors.Is(cause, number.ErrSyntax):
		return fmt.Errorf("%s: %s is a calendar date, not a number", where, text.Quote(content))
	case (f.role == due || f.role == release) && errors.Is(cause, number.ErrSyntax):
		return fmt.Errorf("%s: %s is not a number or a date such as 2027-01-04; leave the cell empty if the job has none", where, text.Quote(content))
	}
	return fmt.Errorf("%s: %s %w", where, text.Quote(content), cause)
}

// readJobData reads the fields that have a value for each job. recordsOf returns
// the record that holds it, by job.
func (b *builder) readJobData(recordsOf func(*field) ([]int, error)) error {
	for _, f := range b.table.fields {
		if err := checkComputed(b.table, f); err != nil {
			return err
		}
		if f.role == unused && f.Words > 0 {
			b.observeDates(f)
		}
		if !f.role.isJobData() || f.role == quantity && !b.table.isPerPiece() {
			continue
		}
		records, err := recordsOf(f)
		if err == nil && f.role == family {
			err = b.readFamilies(f, records)
		} else if err == nil {
			err = b.readSeries(f, records)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// checkComputed refuses a formula without a result in a field that is read as text.
func checkComputed(t *table, f *field) error {
	if f.role == unused || f.role == total || f.role.isNumeric() {
		return nil
	}
	for _, record := range t.records {
		if cell := t.at(record, f); strings.HasPrefix(cell.Text(), sheet.Uncomputed) {
			return badCell(t, cell, f, nil)
		}
	}
	return nil
}

// observeDates lets a field that is left out tell whether the day comes first.
func (b *builder) observeDates(f *field) {
	for _, record := range b.table.records[:min(len(b.table.records), shop.MaxJobs)] {
		if cell := b.table.at(record, f).Text(); b.draft.DateOrder == "" && strings.ContainsAny(cell, "/-") {
			if _, err := date.Parse(cell, ""); err == nil {
				b.draft.DateOrder = date.OrderOf(cell)
			}
		}
	}
}

func (b *builder) readFamilies(f *field, records []int) error {
	for _, record := range records {
		cell := b.table.at(record, f)
		if b.draft.SetupTimes.Values != nil && cell.Text() == "" {
			return badCell(b.table, cell, f, nil)
		}
		b.draft.Families = append(b.draft.Families, cell.Text())
	}
	return nil
}

// readSeries reads due dates, release times, weights or quantities.
func (b *builder) readSeries(f *field, records []int) error {
	series, _ := b.seriesOf(f.role)
	*series = number.NewSeries(len(records))
	blanks := 0
	for job, record := range records {
		var err error
		if f.role == weight || f.role == quantity {
			err = b.store(series, job, record, f)
		} else {
			err = b.storeOptional(job, record, f)
		}
		if isNone(b.table.at(record, f).Text()) {
			blanks++
		}
		if err != nil {
			return addRemedy(b.table, err, record, f)
		}
	}
	if f.role == release && blanks > 0 {
		b.draft.Notef("no release time is given for %s, so it is 0", text.Count(blanks, "job"))
	}
	if (f.role == due || f.role == release) && f.evidence != byFlag && b.looksLikeDayNumbers(series) {
		b.draft.Warn(b.table.fieldPart(f), "the %s in %s look like a spreadsheet's numbers for calendar dates, but are read as times from the start; format them as dates if so, or give %s if not",
			f.role, b.table.describe(f), b.table.columnsFlagWith(f, f.role))
	}
	return nil
}

// seriesOf returns where the numbers of a role go, and its dates if it may have any.
func (b *builder) seriesOf(r role) (*number.Series, *draft.Dates) {
	switch d := b.draft; r {
	case due:
		return &d.Due, &d.DueAt
	case release:
		return &d.Release, &d.ReleaseAt
	case readyTime:
		return &d.Ready, &d.ReadyAt
	case setupTime:
		return &d.SetupTimes, nil
	case weight:
		return &d.Weights, nil
	default:
		return &d.Quantities, nil
	}
}

// looksLikeDayNumbers reports whether all values but 0 are days of this century
// as a spreadsheet counts them, and lie beyond the end of any schedule.
func (b *builder) looksLikeDayNumbers(series *number.Series) bool {
	const year2000, year2100 = 36526, 73051
	value := func(s *number.Series, units int64) float64 {
		return number.Number{Units: units, Places: s.Places}.Float()
	}
	values := slices.DeleteFunc(slices.Clone(series.Values), func(units int64) bool { return units == 0 })
	if len(values) == 0 {
		return false
	}
	least, work := value(series, slices.Min(values)), 0.0
	for _, time := range b.draft.Times.Values {
		work += value(&b.draft.Times, time)
	}
	return least >= year2000 && value(series, slices.Max(values)) < year2100 && work < least
}
