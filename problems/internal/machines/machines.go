// Package machines finds the machines of a shop by the names that users type.
// A machine may have identical copies side by side, told by their numbers from 0.
package machines

import (
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

const (
	// All stands for every machine, or for every copy of one.
	All = -1
	// MaxCopies is the most copies of one machine.
	MaxCopies = 100
)

// A Target is one copy of a machine, or all its copies, or all machines.
type Target struct{ Machine, Number int }

// Everywhere is the target that holds all machines.
var Everywhere = Target{All, All}

// Includes reports whether a target holds all that another does.
func (t Target) Includes(other Target) bool {
	return t == Everywhere || t == other || t == Target{other.Machine, All}
}

// Wider returns all copies of the machine for one copy, and else all machines.
func (t Target) Wider() Target {
	if t.Number == All {
		return Everywhere
	}
	return Target{t.Machine, All}
}

// A List holds the machines of a shop.
type List struct {
	Names []string
	// Parallel holds the number of copies of each machine, or is nil for one of each.
	Parallel []int
	Groups   []Group
}

// Copies returns the number of copies of a machine.
func (l *List) Copies(machine int) int {
	if l.Parallel == nil {
		return 1
	}
	return l.Parallel[machine]
}

// CopyName names a machine, or one of its copies: "Welding 2".
func (l *List) CopyName(target Target) string {
	if target.Number == All || l.Copies(target.Machine) == 1 {
		return l.Names[target.Machine]
	}
	return l.Names[target.Machine] + " " + strconv.Itoa(target.Number+1)
}

// SetCopies reads the number of copies of a machine.
func (l *List) SetCopies(machine int, count input.Entry) error {
	copies, ok := number.Whole(count.Text)
	if !ok || copies < 1 || copies > MaxCopies {
		return count.Errorf("is not a number of machines from 1 to %d", MaxCopies)
	}
	if l.Parallel == nil {
		l.Parallel = slices.Repeat([]int{1}, len(l.Names))
	}
	l.Parallel[machine] = int(copies)
	return nil
}

// Named returns the machines that have a name: exactly, or else but for the case
// of letters and a unit in brackets.
func (l *List) Named(name string) []int {
	var exact, loose []int
	for machine, own := range l.Names {
		switch {
		case own == name:
			exact = append(exact, machine)
		case strings.EqualFold(input.WithoutBrackets(own), input.WithoutBrackets(name)):
			loose = append(loose, machine)
		}
	}
	if exact != nil {
		return exact
	}
	return loose
}

// Find returns the machine that has a name, or else a number from 1.
func (l *List) Find(name input.Entry) (int, error) {
	found := l.Named(name.Text)
	position, err := strconv.Atoi(name.Text)
	switch {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return 0, name.Errorf("is the name of the machines %d and %d; give the number of one", found[0]+1, found[1]+1)
	case err == nil && position >= 1 && position <= len(l.Names):
		return position - 1, nil
	}
	return 0, name.Errorf("is not a machine of the shop, which has %s", text.List(l.Names))
}

// Target returns a machine with all its copies, or one copy, such as "Welding 2".
// An empty name stands for all machines.
func (l *List) Target(name input.Entry) (Target, error) {
	if name.Text == "" {
		return Everywhere, nil
	}
	machine, err := l.Find(name)
	stem := strings.TrimRight(name.Text, "0123456789")
	found := l.Named(strings.TrimRight(stem, " #"))
	if err == nil || stem == name.Text || len(found) != 1 {
		return Target{machine, All}, err
	}
	machine = found[0]
	position, _ := strconv.Atoi(name.Text[len(stem):])
	if position < 1 || position > l.Copies(machine) {
		return Target{}, name.Errorf("is not there: the stage has %s", text.Count(l.Copies(machine), "machine"))
	}
	return Target{machine, position - 1}, nil
}

// ReadStage reads a value of --stage, such as "Welding=2" or "Cut=2,Sew=3".
func (l *List) ReadStage(typed string) error {
	parts := []string{typed}
	if strings.Count(typed, "=") > 1 && strings.Contains(typed, ",") {
		parts = strings.Split(typed, ",")
	}
	for _, part := range parts {
		name, count, ok := Cut(part)
		if !ok {
			return input.Flag("--stage", part).Errorf("is not a machine and how many there are of it, such as Welding=2")
		}
		machine, err := l.Find(input.Flag("--stage", name))
		if err != nil {
			return err
		}
		if err := l.SetCopies(machine, input.Flag("--stage "+text.Quote(part), count)); err != nil {
			return err
		}
	}
	return nil
}

// Cut splits the value of a flag, such as "Welding=2", and reports whether it
// names a machine.
func Cut(typed string) (machine, value string, ok bool) {
	cut := strings.LastIndexByte(typed, '=')
	if cut < 0 {
		return "", strings.TrimSpace(typed), false
	}
	return strings.TrimSpace(typed[:cut]), strings.TrimSpace(typed[cut+1:]), true
}

// Describe names a machine, a group as [List.FindAny] numbers it, or [All], in a message.
func (l *List) Describe(machine int) string {
	if machine == All {
		return "all machines"
	}
	if machine >= len(l.Names) {
		return text.Quote(l.Groups[machine-len(l.Names)].Name)
	}
	return text.Quote(l.Names[machine])
}
