// Package changeover reads the times that machines need between jobs of two
// families, from matrices and from lists.
package changeover

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/internal/tick"
)

// Families are the families of a shop's jobs.
type Families struct {
	// Names is nil if the jobs have no families. An empty name stands for the jobs
	// that lack one.
	Names []string
	// Instance names the shop in messages, and Job a job of some family.
	Instance string
	Job      func(family int) string
}

// A Matrix says where the changeovers of a machine, or of all, stand in a sheet.
type Matrix struct {
	input.Sheet
	// Machine may be [machines.All].
	Machine int
	unit    number.Unit
	// from and to hold the families that it names, as written.
	from, to []string
	// rows holds the row of each of from, unless the sheet is a list.
	rows []int
	// cell finds the time from from[i] to to[j], if it is there.
	cell func(i, j int) (row, column int, ok bool)
}

// Fill reads the changeovers between some families into times, which has a row
// for the family before. The size must track those times.
func (m *Matrix) Fill(times []int64, families Families, size *tick.Size) error {
	names := families.Names
	rows, rowErr := m.find(families, m.from, "from")
	columns, columnErr := m.find(families, m.to, "to")
	if rowErr != nil || columnErr != nil {
		return cmp.Or(rowErr, columnErr)
	}
	for cell := range times {
		from, to := cell/len(names), cell%len(names)
		row, column, ok := m.cell(rows[from], columns[to])
		blank := !ok || strings.Trim(m.Text(row, column), "-–—") == ""
		switch {
		case blank && strings.EqualFold(names[from], names[to]):
			continue
		case !ok:
			return fmt.Errorf("%s has no changeover from %s to %s", m.Where, text.Quote(names[from]), text.Quote(names[to]))
		case blank:
			return fmt.Errorf("%s: the changeover from %s to %s has no time; write 0 if it takes none", m.Entry(row, column).Where, text.Quote(names[from]), text.Quote(names[to]))
		}
		time, err := size.Read(m.Sheet, row, column, m.unit)
		if err != nil {
			return err
		}
		times[cell] = time
	}
	return nil
}

// find returns the index of each family among those written along one side.
func (m *Matrix) find(families Families, written []string, direction string) ([]int, error) {
	indexes := make([]int, len(families.Names))
	for family, name := range families.Names {
		index := slices.Index(written, name)
		if index < 0 {
			index = slices.IndexFunc(written, func(other string) bool { return strings.EqualFold(other, name) })
		}
		switch {
		case index < 0 && name == "":
			return nil, fmt.Errorf("%s: job %s has no family, and the changeovers need one", families.Instance, text.Quote(families.Job(family)))
		case index < 0:
			return nil, fmt.Errorf("%s has no changeovers %s the family %s, which job %s is of; it has %s",
				m.Where, direction, text.Quote(name), text.Quote(families.Job(family)), text.List(written))
		}
		indexes[family] = index
	}
	return indexes, nil
}
