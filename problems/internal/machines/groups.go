package machines

import (
	"slices"

	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/text"
)

// A Group is some machines, of which any can do what the group is asked to.
type Group struct {
	Name    string
	Members []int
}

// Join makes a machine a member of a group, which may be new.
func (l *List) Join(machine int, name string) {
	group := l.Group(name)
	if group < 0 {
		group = len(l.Groups)
		l.Groups = append(l.Groups, Group{Name: name})
	}
	if !slices.Contains(l.Groups[group].Members, machine) {
		l.Groups[group].Members = append(l.Groups[group].Members, machine)
	}
}

// Group returns the index of the group that has a name, or -1.
func (l *List) Group(name string) int {
	key := text.Key(name)
	return slices.IndexFunc(l.Groups, func(group Group) bool { return text.Key(group.Name) == key })
}

// GroupsOf returns the indexes of the groups that a machine is a member of.
func (l *List) GroupsOf(machine int) (groups []int) {
	for index, group := range l.Groups {
		if slices.Contains(group.Members, machine) {
			groups = append(groups, index)
		}
	}
	return groups
}

// FindAny is [List.Find] for a name that may be a group's, too. The groups are numbered
// after the machines.
func (l *List) FindAny(name input.Entry) (int, error) {
	if group := l.Group(name.Text); group >= 0 {
		return len(l.Names) + group, nil
	}
	return l.Find(name)
}

// Targets is [List.Target] for a name that may be a group's, too. A machine outranks a
// group of its name.
func (l *List) Targets(name input.Entry) ([]Target, error) {
	group := l.Group(name.Text)
	if group < 0 || l.Named(name.Text) != nil {
		target, err := l.Target(name)
		return []Target{target}, err
	}
	var targets []Target
	for _, machine := range l.Groups[group].Members {
		targets = append(targets, Target{machine, All})
	}
	return targets, nil
}
