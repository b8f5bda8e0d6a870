package table

import (
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// readJobData reads the fields that have a value for each job. recordsOf returns
// the record that holds it, by job.
func (t *table) readJobData(n *notation, recordsOf func(*field) ([]int, error)) error {
	for _, f := range t.fields {
		if f.role == unused && f.words > 0 {
			t.observeDates(f)
		}
		if !f.role.isJobData() || f.role == quantity && !t.isPerPiece() {
			continue
		}
		records, err := recordsOf(f)
		if err == nil && f.role == family {
			err = t.readFamilies(f, records)
		} else if err == nil {
			err = t.readSeries(n, f, records)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// observeDates lets a field that is left out tell whether the day comes first.
func (t *table) observeDates(f *field) {
	for _, record := range t.records[:min(len(t.records), shop.MaxJobs)] {
		if cell := t.at(record, f).Text(); t.draft.DateOrder == "" && strings.ContainsAny(cell, "/-") {
			if _, err := date.Parse(cell, ""); err == nil {
				t.draft.DateOrder = date.OrderOf(cell)
			}
		}
	}
}

func (t *table) readFamilies(f *field, records []int) error {
	for _, record := range records {
		cell := t.at(record, f)
		if t.draft.SetupTimes.Values != nil && (cell.Text() == "" || strings.HasPrefix(cell.Text(), Uncomputed)) {
			return t.badCell(cell, f, nil)
		}
		t.draft.Families = append(t.draft.Families, cell.Text())
	}
	return nil
}

// readSeries reads due dates, release times, weights or quantities.
func (t *table) readSeries(n *notation, f *field, records []int) error {
	series, _ := t.seriesOf(f.role)
	*series = number.NewSeries(len(records))
	blanks := 0
	for job, record := range records {
		var err error
		if f.role == weight || f.role == quantity {
			err = t.store(n, series, job, record, f)
		} else if err = t.storeOptional(n, job, record, f); isNone(t.at(record, f).Text()) {
			blanks++
		}
		if err != nil {
			return t.addRemedy(err, record, f)
		}
	}
	if f.role == release && blanks > 0 {
		t.draft.Notef("no release time is given for %s, so it is 0", text.Count(blanks, "job"))
	}
	if (f.role == due || f.role == release) && t.given == nil && t.looksLikeDayNumbers(series) {
		t.draft.Warnf("the %s in %s look like a spreadsheet's numbers for calendar dates, but are read as times from the start; format them as dates if so, or give %s if not",
			f.role, t.describe(f), t.columnsFlagWith(f, f.role))
	}
	return nil
}

// seriesOf returns where the numbers of a role go, and its dates if it may have any.
func (t *table) seriesOf(r role) (*number.Series, *draft.Dates) {
	switch d := t.draft; r {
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
func (t *table) looksLikeDayNumbers(series *number.Series) bool {
	const year2000, year2100 = 36526, 73051
	value := func(s *number.Series, units int64) float64 {
		return number.Number{Units: units, Places: s.Places}.Float()
	}
	values := slices.DeleteFunc(slices.Clone(series.Values), func(units int64) bool { return units == 0 })
	if len(values) == 0 {
		return false
	}
	least, work := value(series, slices.Min(values)), 0.0
	for _, time := range t.draft.Times.Values {
		work += value(&t.draft.Times, time)
	}
	return least >= year2000 && value(series, slices.Max(values)) < year2100 && work < least
}
