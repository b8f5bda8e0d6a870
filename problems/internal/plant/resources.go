package plant

import (
	"maps"
	"slices"
	"strings"

	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/machines"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// MaxResources is the most rows that the sheet Machines can add to a plant.
const MaxResources = 1000

// Resources is what the sheet Machines holds for a shop with groups, operators and
// tools. Each of its rows may then name a machine that is new, or one copy of another.
type Resources struct {
	// AreKnown is set if the jobs have named the machines, so that a row may leave out
	// what a name has in brackets.
	AreKnown bool
	// Speeds and Needs are by machine.
	Speeds map[int]number.Number
	Needs  map[int]input.Entry

	// ready holds when each of readyCopies is first free.
	ready       Dated
	readyCopies []machines.Target
}

// NewResources returns those of a plant that is yet to be read.
func NewResources() *Resources {
	return &Resources{Speeds: map[int]number.Number{}, Needs: map[int]input.Entry{}}
}

// The further columns of the sheet Machines.
const (
	nameColumn  = "Machine"
	groupColumn = "Group"
	speedColumn = "Speed"
	needsColumn = "Needs"
	// passedColumn is for those that are meant for people only.
	passedColumn = "Note"

	resourceHeadings = `"Machine", "Group", "Speed", "Needs", ` + machineHeadings
)

// ResourceColumns returns the headings of the sheet Machines, in a plant with [Resources].
func ResourceColumns() input.Roles {
	roles := maps.Clone(machineColumns)
	roles[nameColumn] = []string{"machine", "machine name", "resource"}
	roles[groupColumn] = []string{"group", "groups", "machine group"}
	roles[speedColumn] = []string{"speed"}
	roles[needsColumn] = []string{"needs", "requires"}
	roles[passedColumn] = []string{"note", "ignore"}
	return roles
}

// resourceTable returns the table of a sheet Machines, with the column of names first.
// It may have no other.
func resourceTable(s input.Sheet) (input.Table, bool) {
	roles := ResourceColumns()
	table, ok := s.Table(roles)
	if !ok {
		rows := s.Content()
		header := slices.IndexFunc(rows, func(row int) bool { return roles.Of(s.Map.Apply(s.Text(row, s.Filled(row)[0]))) == nameColumn })
		if header < 0 {
			return table, false
		}
		table = s.TableAt(rows, header, roles.Of)
	}
	if name := slices.IndexFunc(table.Columns, func(c input.Column) bool { return c.Role == nameColumn }); name > 0 {
		table.Columns = slices.Concat(table.Columns[name:][:1], table.Columns[:name], table.Columns[name+1:])
	}
	return table, true
}

// A Membership puts a machine in a group.
type Membership struct{ Machine, Group string }

// Memberships holds those of the sheet Machines.
type Memberships []Membership

// StandIn reports whether one of some names is a group's, and stands in for a machine that is
// not among them.
func (m Memberships) StandIn(names []string) bool {
	has := func(name string) bool {
		return slices.ContainsFunc(names, func(other string) bool { return text.Key(other) == text.Key(name) })
	}
	for _, member := range m {
		if has(member.Group) && !has(member.Machine) {
			return true
		}
	}
	return false
}

// ResourcesIn returns the groups of a book's sheet Machines, and whether it fills in the
// column "Needs". Only a plant with [Resources] reads those.
func ResourcesIn(book input.Book) (groups Memberships, hasNeeds bool) {
	for _, s := range book.Named("Machines") {
		table, _ := resourceTable(s)
		for _, column := range table.Columns {
			for _, row := range table.Rows {
				switch cell := s.Text(row, column.Index); column.Role {
				case needsColumn:
					hasNeeds = hasNeeds || cell != ""
				case groupColumn:
					for _, group := range groupsIn(cell) {
						groups = append(groups, Membership{Machine: s.Text(row, table.Columns[0].Index), Group: group})
					}
				}
			}
		}
	}
	return groups, hasNeeds
}

// groupsIn returns the names in a cell of the column "Group".
func groupsIn(cell string) []string {
	return strings.FieldsFunc(cell, func(r rune) bool { return r == ';' || r == ',' })
}

// ListsMachines reports whether a book has a sheet Machines with a row for some machine.
func ListsMachines(book input.Book) bool {
	return slices.ContainsFunc(book.Named("Machines"), func(s input.Sheet) bool {
		table, _ := resourceTable(s)
		return len(table.Rows) > 0
	})
}

// findOrAddResource returns what a row of the sheet Machines is about.
func (p *Plant) findOrAddResource(name input.Entry) (machines.Target, error) {
	list, key := &p.Machines, text.Key(name.Text)
	known := slices.IndexFunc(list.Names, func(other string) bool { return text.Key(other) == key })
	switch {
	case key == "":
		return machines.Target{}, name.Errorf("is no name for a machine")
	case known >= 0:
		return machines.Target{Machine: known, Number: machines.All}, nil
	case len(list.Names) >= MaxResources:
		return machines.Target{}, name.Errorf("is more than the limit of %d machines, operators and tools", MaxResources)
	}
	stem := strings.TrimRight(strings.TrimRight(name.Text, "0123456789"), " #")
	if found := list.Named(stem); stem != name.Text && len(found) == 1 && list.Copies(found[0]) > 1 {
		return list.Target(name)
	}
	if p.Resources.AreKnown && len(list.Named(name.Text)) == 1 {
		return p.findMachine(name)
	}
	list.Names = append(list.Names, text.Clean(name.Text))
	if list.Parallel != nil {
		list.Parallel = append(list.Parallel, 1)
	}
	if p.SetupTimes != nil {
		p.SetupTimes = append(p.SetupTimes, 0)
	}
	if p.Ready.Times != nil {
		p.Ready.grow(len(list.Names))
	}
	return machines.Target{Machine: len(list.Names) - 1, Number: machines.All}, nil
}

// readSpeed takes a factor, such as 1.5 or 150%.
func (r *Resources) readSpeed(machine int, s input.Sheet, row, column int) error {
	cell := s.Entry(row, column)
	digits, isPercent := strings.CutSuffix(cell.Text, "%")
	speed, err := number.Parse(strings.TrimSpace(strings.Replace(digits, ",", ".", 1)), '.')
	if err != nil || speed.Units == 0 {
		return cell.Errorf("is not a speed above 0, such as 1.5 for a machine that does in one hour the work of 90 minutes")
	}
	if isPercent {
		speed.Places += 2
	}
	r.Speeds[machine] = speed
	return nil
}

// ReadyOf returns when a copy of a machine is first free.
func (p *Plant) ReadyOf(target machines.Target) int64 {
	if index := slices.Index(p.Resources.readyCopies, target); index >= 0 {
		return p.Resources.ready.Times[index]
	}
	if p.Ready.Times == nil {
		return 0
	}
	return p.Ready.Times[target.Machine]
}
