package changeover

import (
	"cmp"
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/machines"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
)

// Find returns the matrices of a sheet, which has one of three layouts:
//
//   - Matrices, one under another, with the family before down the side and the
//     family after along the top. The corner, a line above, or the sheet's name may
//     name a machine.
//   - One such matrix after a column "Machine", with a group of rows for each.
//   - A list with the columns From, To and a time, and perhaps Machine.
func Find(s input.Sheet, all *machines.List, account *sheet.Account) ([]*Matrix, error) {
	rows := s.Content()
	header := slices.IndexFunc(rows, func(row int) bool { return s.Filled(row)[0] > 0 || len(s.Filled(row)) > 1 })
	if header < 0 || header == len(rows)-1 {
		return nil, nil
	}
	l := layout{Sheet: s, machines: all, account: account, machine: machines.All, machineColumn: input.Absent, label: s.Width()}
	for _, row := range rows[header:] {
		l.label = min(l.label, s.Filled(row)[0])
	}
	if s.Title != "" {
		machine, err := all.FindAny(input.Entry{Text: s.Title, Where: s.Where})
		if err != nil {
			return nil, err
		}
		l.machine = machine
	}
	if list, ok := l.listAt(rows[header]); ok {
		return list.read(rows[header+1:])
	}
	if isMachineHeading(s.Text(rows[header], l.label)) {
		l.machineColumn, l.label = l.label, l.label+1
	}
	return l.stacked(rows)
}

func isMachineHeading(title string) bool {
	kind := heading.Of(title).Kind
	return kind == heading.Machine || kind == heading.Stage
}

// A layout is what holds for all matrices of a sheet.
type layout struct {
	input.Sheet
	machines *machines.List
	account  *sheet.Account
	// machine is the one that the sheet's name gives, or [machines.All].
	machine int
	// machineColumn, which may be absent, and label are the columns of a row's
	// machine and of its family.
	machineColumn, label int
}

// machineOf returns the machine that a row names, or else another.
func (l layout) machineOf(row, otherwise int) (int, error) {
	switch name := l.Text(row, l.machineColumn); {
	case name == "":
		return otherwise, nil
	case name == "*" || strings.EqualFold(name, "all") && l.machines.Named(name) == nil:
		return machines.All, nil
	}
	return l.machines.FindAny(l.Entry(row, l.machineColumn))
}

// machineIn returns the machine that a title such as "Paint" or "Machine: Paint"
// names, or else another.
func (l layout) machineIn(title string, otherwise int) int {
	_, afterColon, _ := strings.Cut(title, ":")
	for _, name := range []string{title, strings.TrimSpace(afterColon)} {
		if group := l.machines.Group(name); group >= 0 {
			return len(l.machines.Names) + group
		}
		if found := l.machines.Named(name); name != "" && len(found) == 1 {
			return found[0]
		}
	}
	return otherwise
}

// A header is the top row of a matrix.
type header struct {
	families []string
	columns  []int
	unit     number.Unit
}

// headerAt reads a row as a header.
func (l layout) headerAt(row int) (header, error) {
	corner := l.Entry(row, l.label)
	h := header{unit: heading.Of(corner.Text).Unit}
	if words := input.Phrase(corner.Text); strings.HasPrefix(words, "to") && strings.HasSuffix(words, "from") {
		return h, corner.Errorf("has the family before along the top; turn the matrix, so that it is down the side")
	}
	for _, column := range l.Filled(row) {
		switch name := l.Text(row, column); {
		case column <= l.label:
		case slices.Contains(h.families, name):
			return h, l.Entry(row, column).Errorf("has a column already")
		default:
			h.families, h.columns = append(h.families, name), append(h.columns, column)
		}
	}
	return h, nil
}

// startsAnother reports whether a row is the header of a further matrix: its first
// cell is none of the families of h, and all its other cells are.
func (l layout) startsAnother(h header, row int) bool {
	return !slices.Contains(h.families, l.Text(row, l.label)) && !slices.ContainsFunc(l.Filled(row), func(column int) bool {
		return column > l.label && !slices.Contains(h.families, l.Text(row, column))
	})
}

// stacked reads the layouts with matrices. Each row is a title, a header, or the
// times from one family.
func (l layout) stacked(rows []int) ([]*Matrix, error) {
	var matrices []*Matrix
	var h header
	var current *Matrix
	machine, unit := l.machine, number.Unit(0)
	for _, row := range rows {
		label, filled := l.Text(row, l.label), l.Filled(row)
		var err error
		switch {
		case filled[len(filled)-1] <= l.label && !slices.Contains(h.families, label):
			title := l.Text(row, filled[0])
			machine, unit, current = l.machineIn(title, l.machine), heading.Of(title).Unit, nil
			l.AccountForTitle(l.account, row)
			continue
		case h.families == nil || l.startsAnother(h, row):
			if current != nil && l.machineColumn == input.Absent {
				machine = l.machine
			}
			machine, current = l.machineIn(label, machine), nil
			h, err = l.headerAt(row)
		default:
			machine, err = l.machineOf(row, machine)
			if err != nil {
				return nil, err
			}
			if current == nil || current.Machine != machine {
				current = l.newMatrix(h, machine, cmp.Or(h.unit, unit))
				matrices = append(matrices, current)
			}
			err = current.addRow(row, l.label, h)
		}
		if err != nil {
			return nil, err
		}
		l.account.Use(l.RowPart(row), "")
	}
	return matrices, nil
}

func (l layout) newMatrix(h header, machine int, unit number.Unit) *Matrix {
	m := &Matrix{Sheet: l.Sheet, Machine: machine, unit: unit, to: h.families}
	m.cell = func(from, to int) (row, column int, ok bool) { return m.rows[from], h.columns[to], true }
	return m
}

func (m *Matrix) addRow(row, label int, h header) error {
	name := m.Text(row, label)
	for _, column := range m.Filled(row) {
		if _, isHeaded := slices.BinarySearch(h.columns, column); column > label && !isHeaded {
			return m.Entry(row, column).Errorf("stands under no family; the first row needs a corner cell, and then the families")
		}
	}
	if slices.Contains(m.from, name) {
		return m.Entry(row, label).Errorf("has a row already")
	}
	m.from, m.rows = append(m.from, name), append(m.rows, row)
	return nil
}
