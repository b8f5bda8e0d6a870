package draft

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mh/internal/support/suggest"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/shop"
)

// ErrTooManyModes completes a sentence that starts with an operation.
var ErrTooManyModes = fmt.Errorf("makes more than the limit of %d choices of machines, operators and tools, over all operations", shop.MaxModes)

// A Choice is the resources that a name stands for, of which any one will do.
type Choice struct {
	Resources []int
	// IsGroup is set if the name is a group's, so that each machine's speed applies.
	IsGroup bool
}

// Copies returns the resources of one of the plant's machines.
func (d *Draft) Copies(machine int) []int {
	var resources []int
	for resource := d.first[machine]; resource < d.first[machine+1]; resource++ {
		resources = append(resources, resource)
	}
	return resources
}

// Find returns what a name stands for: a group, or else what [Draft.FindMachine] finds.
func (d *Draft) Find(name input.Entry) (Choice, error) {
	if choice, ok := d.named[name.Text]; ok {
		return choice, nil
	}
	var choice Choice
	if group := d.Machines.Group(name.Text); group >= 0 {
		choice.IsGroup = true
		for _, machine := range d.Machines.Groups[group].Members {
			choice.Resources = append(choice.Resources, d.Copies(machine)...)
		}
	} else {
		resources, err := d.FindMachine(name)
		if err != nil {
			return Choice{}, err
		}
		choice.Resources = resources
	}
	d.named[name.Text] = choice
	return choice, nil
}

// FindMachine returns all copies of a machine, or one such as "Welding 2".
func (d *Draft) FindMachine(name input.Entry) ([]int, error) {
	key := text.Key(name.Text)
	for machine, own := range d.Machines.Names {
		if text.Key(own) == key {
			return d.Copies(machine), nil
		}
	}
	for index, resource := range d.Shop.Resources {
		if resource.Copies > 1 && text.Key(resource.FullName()) == key {
			return []int{index}, nil
		}
	}
	names := slices.Clone(d.Machines.Names)
	for _, group := range d.Machines.Groups {
		names = append(names, group.Name)
	}
	advice := "it has " + text.List(names)
	if near, ok := suggest.Near(name.Text, names); ok && near != name.Text {
		advice = "the nearest is " + text.Quote(near)
	}
	return nil, name.Errorf(`is not a machine, operator or tool of the shop; %s, and a row of the sheet Machines adds one`, advice)
}

// Split returns the names in a cell, between commas or semicolons. A cell that is a
// known name as a whole stays whole.
func Split(cell input.Entry, isKnown func(input.Entry) bool) []input.Entry {
	if cell.Text != "" && isKnown(cell) {
		return []input.Entry{cell}
	}
	separator := ","
	if strings.Contains(cell.Text, ";") {
		separator = ";"
	}
	var names []input.Entry
	for name := range strings.SplitSeq(cell.Text, separator) {
		if name := strings.TrimSpace(name); name != "" {
			names = append(names, input.Entry{Text: name, Where: cell.Where})
		}
	}
	return names
}

// FindNeeds returns, for each name in a cell "Needs", the resources that will do.
func (d *Draft) FindNeeds(cell input.Entry) ([][]int, error) {
	isKnown := func(name input.Entry) bool {
		_, err := d.Find(name)
		return err == nil
	}
	var needs [][]int
	for _, name := range Split(cell, isKnown) {
		choice, err := d.Find(name)
		if err != nil {
			return nil, err
		}
		needs = append(needs, choice.Resources)
	}
	return needs, nil
}

func (d *Draft) readMachineNeeds() (err error) {
	d.needs = make([][][]int, len(d.Machines.Names))
	for machine := range d.needs {
		d.needs[machine], err = d.FindNeeds(d.Resources.Needs[machine])
		if err != nil {
			return err
		}
	}
	return nil
}

// AddModes gives an operation a machine: one mode for each way to meet its own needs and
// the machine's. An error completes a sentence that starts with the operation.
func (d *Draft) AddModes(operation *shop.Operation, machine int, time int64, own [][]int) error {
	centre := d.Shop.Resources[machine].Centre
	teams, err := teamsFor(machine, mergeNeeds(own, d.needs[centre]), shop.MaxModes-d.modes)
	if err != nil {
		return err
	}
	if len(teams) == 0 {
		return fmt.Errorf("needs more operators or tools on %s at once than the shop has", d.Machines.Describe(centre))
	}
	for _, team := range teams {
		operation.Modes = append(operation.Modes, shop.Mode{Machine: machine, Time: time, Needs: team})
	}
	if operation.NeedsCell == "" && d.needs[centre] != nil {
		operation.NeedsCell = d.Resources.Needs[centre].Where
	}
	d.modes += len(teams)
	return nil
}

// mergeNeeds adds those of a machine to an operation's own, except where one of its own
// already meets them, as Anna meets the need for any operator.
func mergeNeeds(own, ofMachine [][]int) [][]int {
	if ofMachine == nil {
		return own
	}
	all, unused := slices.Clone(own), slices.Clone(own)
	for _, need := range ofMachine {
		meeting := slices.IndexFunc(unused, func(other []int) bool {
			return !slices.ContainsFunc(other, func(resource int) bool { return !slices.Contains(need, resource) })
		})
		if meeting >= 0 {
			unused = slices.Delete(unused, meeting, meeting+1)
		} else {
			all = append(all, need)
		}
	}
	return all
}

// teamsFor returns each distinct set of resources that has one for each need, and lacks
// the machine itself. It refuses to make more than most.
func teamsFor(machine int, needs [][]int, most int) ([][]int, error) {
	teams := [][]int{nil}
	for _, need := range needs {
		if len(teams)*len(need) > most {
			return nil, ErrTooManyModes
		}
		var larger [][]int
		for _, team := range teams {
			for _, resource := range need {
				if at, isTaken := slices.BinarySearch(team, resource); !isTaken && resource != machine {
					larger = append(larger, slices.Insert(slices.Clone(team), at, resource))
				}
			}
		}
		slices.SortFunc(larger, slices.Compare)
		teams = slices.CompactFunc(larger, slices.Equal)
	}
	if len(teams) > most {
		return nil, ErrTooManyModes
	}
	return teams, nil
}

// AddMachine is [Draft.AddModes] for each copy of one of the plant's machines.
func (d *Draft) AddMachine(operation *shop.Operation, machine int, time int64) error {
	for resource := d.first[machine]; resource < d.first[machine+1]; resource++ {
		if err := d.AddModes(operation, resource, time, nil); err != nil {
			return fmt.Errorf("%s: an operation on %s %w", d.Book.Name, d.Machines.Describe(machine), err)
		}
	}
	return nil
}
