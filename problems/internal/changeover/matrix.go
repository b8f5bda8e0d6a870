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
	// AreJobs is set if Names holds the jobs themselves, each as a family of its own.
	AreJobs bool
	// Instance names the shop in messages, and Job a job of some family.
	Instance string
	Job      func(family int) string
}

// A Matrix says where the changeovers of a machine, or of all, stand in a sheet.
type Matrix struct {
	input.Sheet
	// Machine may be [machines.All], or a group as [machines.List.FindAny] numbers it.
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
	for from, row := range rows {
		if err := m.read(times[from*len(names):], row, columns, size); err != nil {
			return err
		}
	}
	return nil
}

// FillRow is [Matrix.Fill] for the changeovers from one family, which no job need have.
func (m *Matrix) FillRow(times []int64, from string, families Families, size *tick.Size) error {
	row := indexOf(m.from, from)
	if row < 0 {
		return fmt.Errorf("%s has no changeovers from the family %s; it has %s", m.Where, text.Quote(from), text.List(m.from))
	}
	columns, err := m.find(families, m.to, "to")
	if err != nil {
		return err
	}
	return m.read(times, row, columns, size)
}

// Covers reports whether the matrix has changeovers from each of some names.
func (m *Matrix) Covers(names []string) bool {
	return names != nil && !slices.ContainsFunc(names, func(name string) bool { return indexOf(m.from, name) < 0 })
}

// read sets times[k] to the changeover from m.from[from] to m.to[columns[k]].
func (m *Matrix) read(times []int64, from int, columns []int, size *tick.Size) error {
	for index, to := range columns {
		row, column, ok := m.cell(from, to)
		blank := !ok || strings.Trim(m.Text(row, column), "-–—") == ""
		switch before, after := m.from[from], m.to[to]; {
		case blank && strings.EqualFold(before, after):
			continue
		case !ok:
			return fmt.Errorf("%s has no changeover from %s to %s", m.Where, text.Quote(before), text.Quote(after))
		case blank:
			return fmt.Errorf("%s: the changeover from %s to %s has no time; write 0 if it takes none", m.Entry(row, column).Where, text.Quote(before), text.Quote(after))
		}
		time, err := size.Read(m.Sheet, row, column, m.unit)
		if err != nil {
			return err
		}
		times[index] = time
	}
	return nil
}

// indexOf finds a name exactly, or else but for the case of its letters.
func indexOf(written []string, name string) int {
	if index := slices.Index(written, name); index >= 0 {
		return index
	}
	return slices.IndexFunc(written, func(other string) bool { return strings.EqualFold(other, name) })
}

// find returns the index of each family among those written along one side.
func (m *Matrix) find(families Families, written []string, direction string) ([]int, error) {
	indexes := make([]int, len(families.Names))
	for family, name := range families.Names {
		index := indexOf(written, name)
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
