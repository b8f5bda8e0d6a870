package changeover

import (
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/input"
)

// A list is the layout with a row for each pair of families.
type list struct {
	layout
	header         int
	from, to, time int
}

// listAt reports whether a row is the header of a list: it has two headings such as
// "From" and "To", "from_job" and "to_job", or "Colour from" and "Colour to".
func (l layout) listAt(header int) (list, bool) {
	columns := l.Filled(header)
	for _, from := range columns {
		what, isFrom := beside("from", l.Text(header, from))
		if !isFrom {
			continue
		}
		for _, to := range columns {
			if other, isTo := beside("to", l.Text(header, to)); isTo && (other == what || other == "" || other == "family") {
				return l.newList(header, from, to), true
			}
		}
	}
	return list{}, false
}

// beside returns the rest of a heading that starts or ends with a word.
func beside(word, title string) (rest string, ok bool) {
	rest, ok = strings.CutPrefix(input.Phrase(title), word)
	if !ok {
		rest, ok = strings.CutSuffix(rest, word)
	}
	return strings.Trim(rest, " _-"), ok
}

// newList finds the other columns. The times are under the first heading that names
// a time or a unit, or else under the first that is left.
func (l layout) newList(header, from, to int) list {
	var named, others []int
	l.machineColumn = input.Absent
	for column := range l.Width() {
		title := l.Text(header, column)
		switch h := heading.Of(title); {
		case column == from, column == to, input.IsHarmless(title), title == "" && column < to:
		case isMachineHeading(title) && l.machineColumn == input.Absent:
			l.machineColumn = column
		case h.Unit != 0, h.Kind == heading.Time, h.Kind == heading.Setup:
			named = append(named, column)
		default:
			others = append(others, column)
		}
	}
	return list{l, header, from, to, slices.Concat(named, others, []int{l.Width()})[0]}
}

// read returns a matrix for each machine that the rows name.
func (l list) read(rows []int) ([]*Matrix, error) {
	type pair struct {
		machine  int
		from, to string
	}
	var matrices []*Matrix
	byMachine, rowOf, named := map[int]*Matrix{}, map[pair]int{}, map[pair]bool{}
	for _, row := range rows {
		machine, err := l.machineOf(row, l.machine)
		if err != nil {
			return nil, err
		}
		m := byMachine[machine]
		if m == nil {
			m = &Matrix{Sheet: l.Sheet, Machine: machine, unit: heading.Of(l.Text(l.header, l.time)).Unit}
			m.cell = func(from, to int) (row, column int, ok bool) {
				row, ok = rowOf[pair{machine, m.from[from], m.to[to]}]
				return row, l.time, ok
			}
			byMachine[machine], matrices = m, append(matrices, m)
		}
		key := pair{machine, l.Text(row, l.from), l.Text(row, l.to)}
		if _, ok := rowOf[key]; ok {
			return nil, l.Entry(row, l.from).Errorf("to %q has a row already", key.to)
		}
		rowOf[key] = row
		for _, name := range []string{key.from, key.to} {
			if family := (pair{machine: machine, from: name}); !named[family] {
				named[family], m.from = true, append(m.from, name)
			}
		}
		m.to = m.from
	}
	l.AccountForTable(l.account, l.header, rows, []int{l.machineColumn, l.from, l.to, l.time}, `a list has the columns "Machine", "From", "To" and a time`)
	return matrices, nil
}
