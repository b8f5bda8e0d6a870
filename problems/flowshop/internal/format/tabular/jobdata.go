package tabular

import (
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// readJobData reads the fields that have a value for each job. recordsOf returns
// the record that holds it, by job.
func (b *builder) readJobData(recordsOf func(*field) ([]int, error)) error {
	for _, f := range b.table.fields {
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
		if b.draft.SetupTimes.Values != nil && (cell.Text() == "" || strings.HasPrefix(cell.Text(), sheet.Uncomputed)) {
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
