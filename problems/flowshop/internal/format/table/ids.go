package table

import (
	"strconv"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
)

// findIDs decides whether a first field of rising numbers holds the jobs' ids.
// Without a heading, ids that are nearly consecutive, count from 1 or exceed all
// times are read as ids, unless --rows says that the table is a bare matrix.
func (t *table) findIDs() {
	const fewestSure, fewestDoubtful = 5, 3
	first := t.fields[0]
	cells := t.texts(first)
	for index, cell := range cells {
		if id, err := number.Parse(cell, '.'); err == nil && id.Places == 0 { // "17.0"
			cells[index] = strconv.FormatInt(id.Units, 10)
		}
	}
	ids := rising(cells)
	if first.role != times || first.Kind != heading.Unknown || first.Unit != 0 || len(t.with(times)) < 2 || len(ids) < fewestDoubtful {
		return
	}
	count, span := int64(len(ids)), ids[len(ids)-1]-ids[0]+1
	const reason = "looks like the jobs' ids"
	switch isCounted := span == count && ids[0] <= 1; {
	case first.title != "":
		if isCounted || count > fewestSure {
			t.doubt(first, refuse, jobName, reason)
		}
	case t.Rows == "" && count >= fewestSure && (2*span <= 3*count || count > fewestSure && ids[0] <= 1 || t.exceedsAllOthers(first, ids[0])):
		t.doubtLeftOut(first, jobName, reason+", and is read as such")
	case count >= fewestSure || span <= count+1:
		t.doubt(first, warn, jobName, "is read as a machine, but "+reason)
	}
}

// exceedsAllOthers reports whether a value is above every time outside a field.
func (t *table) exceedsAllOthers(f *field, value int64) bool {
	for cell, other := range t.numbers {
		if time, err := number.Parse(cell.Text(), '.'); other != f && (err != nil || time.Float() >= float64(value)) {
			return false
		}
	}
	return true
}
