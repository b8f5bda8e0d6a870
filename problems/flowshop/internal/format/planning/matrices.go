package planning

import (
	"cmp"
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
)

// matricesOf finds the changeovers in a sheet, which has one of three layouts:
//
//   - Matrices, one under another, with the family before down the side and the
//     family after along the top. The corner, a line above, or the sheet's name may
//     name a machine.
//   - One such matrix after a column "Machine", with a group of rows for each.
//   - A list with the columns From, To and a time, perhaps after a column "Machine".
func (p *planner) matricesOf(s sheet) ([]*matrix, error) {
	rows := s.content()
	header := slices.IndexFunc(rows, func(row int) bool { return s.filled(row)[0] > 0 || len(s.filled(row)) > 1 })
	if header < 0 || header == len(rows)-1 {
		return nil, nil
	}
	l := layout{sheet: s, machine: all, machineColumn: -1, label: s.Width()}
	for _, row := range rows[header:] {
		l.label = min(l.label, s.filled(row)[0])
	}
	if s.title != "" {
		var err error
		if l.machine, err = p.machine(entry{s.title, s.where}); err != nil {
			return nil, err
		}
	}
	if kind := heading.Of(s.text(rows[header], l.label)).Kind; kind == heading.Machine || kind == heading.Stage {
		l.machineColumn, l.label = l.label, l.label+1
	}
	if strings.HasPrefix(phrase(s.text(rows[header], l.label)), "from") && isTo(s.text(rows[header], l.label+1)) {
		return p.listed(l, rows[header], rows[header+1:])
	}
	return p.stacked(l, rows)
}

func isTo(title string) bool { return phrase(title) == "to" || phrase(title) == "to family" }

// A layout is what holds for all matrices of a sheet.
type layout struct {
	sheet
	// machine is the one that the sheet's name gives, or all.
	machine int
	// machineColumn, which may be -1, and label hold a row's machine and its family.
	machineColumn, label int
}

// machineOf returns the machine of a row, given that of the row before.
func (p *planner) machineOf(l layout, row, before int) (int, error) {
	switch name := l.text(row, l.machineColumn); {
	case name == "":
		return before, nil
	case name == "*" || strings.EqualFold(name, "all") && p.machinesNamed(name) == nil:
		return all, nil
	}
	return p.machine(l.entry(row, l.machineColumn))
}

// A header is the top row of a matrix.
type header struct {
	families []string
	columns  []int
	unit     number.Unit
}

// headerAt reads a row as a header.
func (l layout) headerAt(row int) (header, error) {
	corner := l.entry(row, l.label)
	h := header{unit: heading.Of(corner.text).Unit}
	if words := phrase(corner.text); strings.HasPrefix(words, "to") && strings.HasSuffix(words, "from") {
		return h, corner.fail("has the family before along the top; turn the matrix, so that it is down the side")
	}
	for _, column := range l.filled(row) {
		if name := l.text(row, column); column > l.label && slices.Contains(h.families, name) {
			return h, l.entry(row, column).fail("has a column already")
		} else if column > l.label {
			h.families, h.columns = append(h.families, name), append(h.columns, column)
		}
	}
	return h, nil
}

// repeats reports whether a row is the header of a further matrix: it starts
// with none of the families of h, and holds nothing else.
func (l layout) repeats(h header, row int) bool {
	return !slices.Contains(h.families, l.text(row, l.label)) && !slices.ContainsFunc(l.filled(row), func(column int) bool {
		return column > l.label && !slices.Contains(h.families, l.text(row, column))
	})
}

func (p *planner) stacked(l layout, rows []int) ([]*matrix, error) {
	var matrices []*matrix
	var h header
	var current *matrix
	machine, unit := l.machine, number.Unit(0)
	for _, row := range rows {
		label, filled := l.text(row, l.label), l.filled(row)
		var err error
		switch {
		case filled[len(filled)-1] <= l.label && !slices.Contains(h.families, label):
			title := l.text(row, filled[0])
			machine, unit, current = p.machineIn(title, l.machine), heading.Of(title).Unit, nil
		case h.families == nil || l.repeats(h, row):
			if current != nil && l.machineColumn < 0 {
				machine = l.machine
			}
			machine, current = p.machineIn(label, machine), nil
			h, err = l.headerAt(row)
		default:
			if machine, err = p.machineOf(l, row, machine); err != nil {
				break
			}
			if current == nil || current.machine != machine {
				current = l.newMatrix(h, machine, cmp.Or(h.unit, unit))
				matrices = append(matrices, current)
			}
			err = current.addRow(row, l.label, h)
		}
		if err != nil {
			return nil, err
		}
	}
	return matrices, nil
}

// machineIn returns the machine that a title such as "Paint" or "Machine: Paint"
// names, or else another.
func (p *planner) machineIn(title string, otherwise int) int {
	_, afterColon, _ := strings.Cut(title, ":")
	for _, name := range []string{title, strings.TrimSpace(afterColon)} {
		if found := p.machinesNamed(name); name != "" && len(found) == 1 {
			return found[0]
		}
	}
	return otherwise
}

func (l layout) newMatrix(h header, machine int, unit number.Unit) *matrix {
	m := &matrix{sheet: l.sheet, machine: machine, unit: unit, to: h.families}
	m.cell = func(from, to int) (row, column int, ok bool) { return m.rows[from], h.columns[to], true }
	return m
}

func (m *matrix) addRow(row, label int, h header) error {
	name := m.text(row, label)
	for _, column := range m.filled(row) {
		if _, isHeaded := slices.BinarySearch(h.columns, column); column > label && !isHeaded {
			return m.entry(row, column).fail("stands under no family; the first row needs a corner cell, and then the families")
		}
	}
	if slices.Contains(m.from, name) {
		return m.entry(row, label).fail("has a row already")
	}
	m.from, m.rows = append(m.from, name), append(m.rows, row)
	return nil
}

// listed reads the layout with a row for each pair of families.
func (p *planner) listed(l layout, header int, rows []int) ([]*matrix, error) {
	type pair struct {
		machine  int
		from, to string
	}
	var matrices []*matrix
	byMachine, rowOf, named := map[int]*matrix{}, map[pair]int{}, map[pair]bool{}
	for _, row := range rows {
		machine, err := p.machineOf(l, row, l.machine)
		if err != nil {
			return nil, err
		}
		m := byMachine[machine]
		if m == nil {
			m = &matrix{sheet: l.sheet, machine: machine, unit: heading.Of(l.text(header, l.label+2)).Unit}
			m.cell = func(from, to int) (row, column int, ok bool) {
				row, ok = rowOf[pair{machine, m.from[from], m.to[to]}]
				return row, l.label + 2, ok
			}
			byMachine[machine], matrices = m, append(matrices, m)
		}
		key := pair{machine, l.text(row, l.label), l.text(row, l.label+1)}
		if _, ok := rowOf[key]; ok {
			return nil, l.entry(row, l.label).fail("to %q has a row already", key.to)
		}
		rowOf[key] = row
		for _, name := range []string{key.from, key.to} {
			if family := (pair{machine: machine, from: name}); !named[family] {
				named[family], m.from = true, append(m.from, name)
			}
		}
		m.to = m.from
	}
	return matrices, nil
}
