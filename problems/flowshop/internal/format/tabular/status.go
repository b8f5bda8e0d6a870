package tabular

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// progressOf returns what the table says of a record's progress.
func progressOf(t *table, record int) heading.Progress {
	for _, f := range t.fields {
		if f.role == status {
			return heading.ProgressOf(t.at(record, f).Text())
		}
	}
	return heading.Open
}

// dropClosed removes the records that are finished or cancelled.
func dropClosed(t *table, account *sheet.Account) error {
	var closed []string
	t.records = slices.DeleteFunc(t.records, func(record int) bool {
		isClosed := progressOf(t, record) == heading.Closed
		if isClosed {
			_, label := t.labelOf(record)
			closed = append(closed, cmp.Or(label, t.line(record, !t.transposed)))
			account.Use(t.recordPart(record), "")
		}
		return isClosed
	})
	if len(t.records) == 0 {
		return fmt.Errorf("%s says that every job is finished or cancelled, so there is nothing to plan", t.describe(t.with(status)[0]))
	}
	if closed != nil {
		account.Notef("left out the jobs that are finished or cancelled: %s", text.List(slices.Compact(closed)))
	}
	return nil
}

// checkStatuses doubts a field of statuses that are neither open nor closed, and
// reports whether one of them says that a job has begun.
func checkStatuses(t *table, doubts *doubts) (hasBegun bool) {
	for _, f := range t.with(status) {
		others := slices.Compact(slices.Sorted(slices.Values(t.texts(f))))
		others = slices.DeleteFunc(others, func(cell string) bool { return heading.ProgressOf(cell) == heading.Open })
		if len(others) > 0 && f.evidence != byFlag {
			doubts.field(f, warn, status, "says "+text.List(others)+` of jobs that are planned in full; only those such as "done" and "cancelled" are left out`)
			hasBegun = slices.ContainsFunc(others, func(cell string) bool { return heading.ProgressOf(cell) == heading.Running })
		}
	}
	return hasBegun
}
