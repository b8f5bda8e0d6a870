package draft

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/text"
)

// MaxInstances bounds the instances of one file.
const MaxInstances = 10_000

// Among records that d is the instance at that index of a file's instances.
func (d *Draft) Among(names []string, index int) {
	d.Instances = len(names)
	if len(names) == 1 {
		return
	}
	d.Name = names[index]
	if d.Name == "" {
		d.Name = strconv.Itoa(index + 1)
	}
}

// NameJobs gives the jobs their names, and tells apart those that share one.
func (d *Draft) NameJobs(names []string) { d.JobNames = d.distinct(names, "jobs") }

// NameMachines gives the machines their names, and tells apart those that share one.
func (d *Draft) NameMachines(names []string) { d.MachineNames = d.distinct(names, "machines") }

func (d *Draft) distinct(names []string, what string) []string {
	taken, seen := map[string]bool{}, map[string]int{}
	for index, name := range names {
		names[index] = strings.Clone(text.Clean(name))
		if names[index] == "" {
			names[index] = fmt.Sprintf("(%d)", index+1)
		}
		taken[names[index]] = true
	}
	var renamed []string
	for index, name := range names {
		seen[name]++
		if seen[name] == 1 {
			continue
		}
		for taken[fmt.Sprintf("%s (%d)", name, seen[name])] {
			seen[name]++
		}
		names[index] = fmt.Sprintf("%s (%d)", name, seen[name])
		taken[names[index]] = true
		renamed = append(renamed, names[index])
	}
	if renamed != nil {
		d.Notef("some %s share a name, so the later ones are called %s", what, text.List(renamed))
	}
	return names
}

// Orient returns what the rows of a matrix are, given its shape and the two sizes
// that its file states. If labelled, the first size is known to count the jobs;
// if not, that is believed only when it is the larger.
func Orient(first, second, rows int, labelled bool, asked Rows) (Rows, error) {
	byShape := Jobs
	if rows != first {
		byShape = Machines
	}
	switch {
	case asked != "" && labelled && first != second && asked != byShape:
		return "", fmt.Errorf("--rows %s contradicts the file, which has %s and %s", asked, text.Count(first, "job"), text.Count(rows, "row"))
	case asked != "":
		return asked, nil
	case first == second && first > 1:
		return "", fmt.Errorf("the matrix is square (%d by %d), so its rows may be jobs or machines; say which with --rows jobs or --rows machines", first, first)
	case first < second && !labelled:
		return "", fmt.Errorf("the sizes \"%d %d\" may put the jobs or the machines first; say what the %d rows are with --rows jobs or --rows machines", first, second, rows)
	}
	return byShape, nil
}

// passNumber matches what tells repeated names apart: pandas' ".1", or " (2)".
var passNumber = regexp.MustCompile(`(\pL)(\.\d| ?\(\d\))$`)

// Revisit returns a sentence about the first machine whose name occurs twice, or
// the empty string.
func Revisit(machines []string) string {
	seen := map[string]bool{}
	for _, name := range machines {
		key := strings.ToLower(passNumber.ReplaceAllString(name, "$1"))
		if seen[key] {
			return "the machine " + text.Quote(name) + " is named twice, but counts as two machines, so that two jobs may be on it at once"
		}
		seen[strings.ToLower(name)] = name != ""
	}
	return ""
}
