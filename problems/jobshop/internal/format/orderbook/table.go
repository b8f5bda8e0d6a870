package orderbook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/internal/support/shell"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// A table is the sheet Operations, Routes or Orders. The zero table is one that the
// file lacks, and has no columns and no rows.
type table struct {
	input.Table
	byRole map[string]*input.Column
	// carried holds the columns whose text goes to the work lists.
	carried []input.Column
	// mark is the decimal mark of its numbers.
	mark byte
	// onlyMachine does all the work, if no column names any.
	onlyMachine string
}

// titleRows is how many rows may stand above the headings.
const titleRows = 30

// newTable finds the headings of a sheet that has a use for some roles. They are in the
// row that has most of those.
func newTable(s input.Sheet, roles []string) (*table, error) {
	rows := s.Content()
	if len(rows) == 0 {
		return &table{}, nil
	}
	ownRole := func(title string) string {
		role := roleOf(title)
		if role == statusColumn && !slices.Contains(roles, statusColumn) {
			return orderStatusColumn
		}
		return role
	}
	t := &table{Table: s.TableAt(rows, headerOf(s, rows, roles), ownRole), byRole: map[string]*input.Column{}}
	t.readUnitsRow()
	for index := range t.Columns {
		column := &t.Columns[index]
		if !slices.Contains(roles, column.Role) {
			continue
		}
		switch other := t.byRole[column.Role]; {
		case other == nil || claim(column) > claim(other):
			t.byRole[column.Role] = column
		case claim(column) == claim(other):
			return nil, t.Entry(t.Header, column.Index).Errorf("and %s both head the column %q; give %s to leave one out, or rename it",
				text.Quote(other.Title), column.Role, mapFlag(column.Title, ignoredColumn))
		}
	}
	return t, nil
}

// headerOf returns the index among rows of the headings. Where no row has a known one,
// it takes the first that has several cells.
func headerOf(s input.Sheet, rows []int, roles []string) int {
	header, best := 0, 0
	for index, row := range rows[:min(len(rows), titleRows)] {
		filled, found := s.Filled(row), map[string]bool{}
		for _, column := range filled {
			if role := roleOf(s.Map.Apply(s.Text(row, column))); slices.Contains(roles, role) {
				found[role] = true
			}
		}
		if score := len(found) + min(len(filled), 2); score > best {
			header, best = index, score
		}
	}
	return header
}

// readUnitsRow takes the units from the row below the headings, if it holds nothing else.
func (t *table) readUnitsRow() {
	if len(t.Rows) == 0 || slices.ContainsFunc(t.Row(t.Rows[0]), func(cell string) bool { return cell != "" && !number.IsDash(cell) && !heading.IsUnit(cell) }) {
		return
	}
	for index, column := range t.Columns {
		if unit := strings.Trim(t.Text(t.Rows[0], column.Index), "()[] "); unit != "" && column.Unit == 0 {
			title := cmp.Or(column.Mapped, column.Title) + " (" + unit + ")"
			t.Columns[index].Unit = heading.Of(title).Unit
			if column.Role == timeColumn {
				t.Columns[index].Role = cmp.Or(roleOf(title), timeColumn)
			}
		}
	}
	t.Rows = t.Rows[1:]
}

// claim ranks the columns that have one role: --map outranks the manual's heading, and
// that a synonym.
func claim(column *input.Column) int {
	switch {
	case column.Mapped != "":
		return 2
	case strings.EqualFold(input.Phrase(column.Title), column.Role):
		return 1
	}
	return 0
}

// anyRole stands in a message for the role that the user is to choose.
const anyRole = "ROLE"

// mapFlag returns the flag that gives a heading a role.
func mapFlag(title, role string) string {
	if role != anyRole {
		role = strings.ToLower(role)
	}
	value := title + "=" + role
	if strings.ContainsAny(value, "\"\\$`!\n") {
		return "--map " + shell.Join(value)
	}
	return `--map "` + value + `"`
}

func (t *table) has(role string) bool { return t.byRole[role] != nil }

// A MissingError refuses a table that lacks a column which is needed.
type MissingError struct {
	message string
	// IsLikely is set if its other headings speak for a table of operations.
	IsLikely bool
}

func (e *MissingError) Error() string { return e.message }

// require refuses a table without a column for each of some roles. Any amount of work
// stands in for the time.
func (t *table) require(roles ...string) error {
	var missing, flags, titles []string
	for _, role := range roles {
		if !t.has(role) && (role != timeColumn || !slices.ContainsFunc(workColumns, t.has)) {
			missing, flags = append(missing, text.Quote(role)), append(flags, mapFlag(t.likeliest(role), role))
		}
	}
	if missing == nil {
		return nil
	}
	for _, column := range t.Columns[:min(len(t.Columns), 60)] {
		titles = append(titles, text.Quote(column.Title))
	}
	layout := ""
	if len(roles) > 1 {
		layout = fmt.Sprintf(`; the table needs a row for each operation, with its %q, its "Machine", and a "Time", "Per piece" or "Rate"`, roles[0])
	}
	found := slices.DeleteFunc([]string{orderColumn, stepColumn, machineColumn, timeColumn}, func(role string) bool { return !t.has(role) })
	return &MissingError{IsLikely: len(found) > 1, message: fmt.Sprintf(
		"%s has no column %s; its headings are %s. If some of those mean what is missing, say so as in %s%s",
		t.Where, strings.Join(missing, " or "), strings.Join(titles, ", "), strings.Join(flags, " "), layout)}
}

// likeliest returns the first heading without a role that has a word for the given one.
func (t *table) likeliest(role string) string {
	kind := map[string]heading.Kind{orderColumn: heading.Job, machineColumn: heading.Machine, timeColumn: heading.Time}[role]
	for _, column := range t.Columns {
		hasWord := slices.ContainsFunc(strings.Fields(column.Title), func(word string) bool { return synonyms.Of(word) == role })
		if column.Role == "" && (hasWord || kind != heading.Unknown && column.Kind == kind) {
			return column.Title
		}
	}
	return "HEADING"
}

// findMark sets the decimal mark, from all the numbers of the table.
func (t *table) findMark(account *sheet.Account) (err error) {
	var marks number.Marks[sheet.Cell]
	for _, role := range slices.Concat(workColumns, []string{waitColumn, remainingColumn, quantityColumn, weightColumn, dueColumn, releaseColumn, fixedColumn}) {
		for _, r := range t.filled(role) {
			digits, _ := number.CutUnit(r.text(role))
			marks.Observe(digits, t.At(r.index, t.byRole[role].Index))
		}
	}
	var note string
	t.mark, note, err = marks.Decide(t.Separator)
	if err != nil {
		return fmt.Errorf("%s, %w", t.Where, err)
	}
	if note != "" {
		account.Notef("%s: %s", t.Where, note)
	}
	return nil
}

// filled returns the rows that have a value in a column.
func (t *table) filled(role string) []row {
	var rows []row
	if !t.has(role) {
		return nil
	}
	for _, index := range t.Rows {
		if r := (row{t, index}); r.text(role) != "" {
			rows = append(rows, r)
		}
	}
	return rows
}

// A row is one entry of a table. The zero row has no values.
type row struct {
	table *table
	index int
}

// text returns what a row holds in a column. It is empty for a dash.
func (r row) text(role string) string {
	switch {
	case r.table == nil:
		return ""
	case !r.table.has(role) && role == machineColumn:
		return r.table.onlyMachine
	case !r.table.has(role):
		return ""
	}
	if cell := r.table.Text(r.index, r.table.byRole[role].Index); !number.IsDash(cell) {
		return cell
	}
	return ""
}

// cell returns the text with its place. That of a column which the table lacks is the
// row's first cell.
func (r row) cell(role string) input.Entry {
	if r.table == nil {
		return input.Entry{}
	}
	column := cmp.Or(r.table.byRole[role], &r.table.Columns[0])
	return input.Entry{Text: r.text(role), Where: r.table.Entry(r.index, column.Index).Where}
}

// number reads a cell that is neither negative nor a time.
func (r row) number(role string) (number.Number, error) {
	value, err := number.Parse(r.text(role), r.table.mark)
	if err != nil {
		return value, r.cell(role).Errorf("%w", err)
	}
	return value, nil
}

// agreed returns the first of some rows that has a value in a column, or the zero row.
// It refuses another value. whose says what the rows are about.
func agreed(rows []row, role, whose string) (row, error) {
	var first row
	for _, r := range rows {
		switch value, earlier := r.text(role), first.text(role); {
		case value == "" || value == earlier:
		case earlier == "":
			first = r
		case text.Key(value) != text.Key(earlier):
			return row{}, r.cell(role).Errorf("differs from %s in %s, but %s has one %q; make them the same, or give %s",
				text.Quote(earlier), first.cell(role).Where, whose, role, mapFlag(r.table.byRole[role].Title, noteColumn))
		}
	}
	return first, nil
}
