package tabular

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// A role is what a field is read as. Its value names it in messages.
type role string

const (
	unused   role = ""
	jobName  role = "job names"
	times    role = "processing times"
	due      role = "due dates"
	release  role = "release times"
	weight   role = "weights"
	family   role = "families"
	quantity role = "quantities"
	status   role = "statuses"
	// machineName and step belong to a table with a row for each job on each machine.
	machineName role = "machine names"
	step        role = "the order of the steps"

	// These cannot be given with --columns.
	total     role = "totals"
	readyTime role = "ready times"
	setupTime role = "setup times"
)

// roleWords holds the word for each role in --columns.
var roleWords = map[role]string{
	jobName: "job", times: "time", due: "due", release: "release", weight: "weight", family: "family",
	quantity: "quantity", status: "status", machineName: "machine", step: "step", unused: "ignore",
}

// isNumeric reports whether the cells of a role are numbers, or dates in their place.
func (r role) isNumeric() bool { return r == times || r != family && r.isJobData() }

// isJobData reports whether a role gives one value for each job, other than its name.
func (r role) isJobData() bool {
	return r == due || r == release || r == weight || r == family || r == quantity
}

// Columns holds the role of each column in turn, or of each row if the rows are machines.
type Columns []role

// ParseColumns reads a list such as "job,time*3,due,ignore".
func ParseColumns(typed string) (Columns, error) {
	byWord := map[string]role{}
	for r, word := range roleWords {
		byWord[word] = r
	}
	var columns Columns
	for item := range strings.SplitSeq(strings.ToLower(typed), ",") {
		word, repeats, isRepeated := strings.Cut(item, "*")
		r, ok := byWord[strings.TrimSpace(word)]
		if !ok {
			return nil, fmt.Errorf("has the unknown role %s; the roles are %s", text.Quote(strings.TrimSpace(word)), strings.Join(slices.Sorted(maps.Keys(byWord)), ", "))
		}
		count := 1
		if isRepeated {
			count, _ = strconv.Atoi(strings.TrimSpace(repeats))
		}
		if count < 1 || count > widest-len(columns) {
			return nil, fmt.Errorf("has %s, but a role is repeated as in time*10, up to the limit of 500 machines", text.Quote(item))
		}
		if r != times && r != unused && (count > 1 || slices.Contains(columns, r)) {
			return nil, fmt.Errorf("has the role %s twice; only time and ignore may be repeated", roleWords[r])
		}
		columns = append(columns, slices.Repeat(Columns{r}, count)...)
	}
	first, isLong := slices.Index(columns, times), slices.Contains(columns, machineName)
	switch {
	case first < 0:
		return nil, errors.New("has no role time, so there would be no machine")
	case isLong && (!slices.Contains(columns, jobName) || slices.Contains(columns[first+1:], times)):
		return nil, errors.New("has the role machine, which is for a table with a row for each job on each machine and goes with one job and one time; " +
			"if each row is a machine, give --rows machines instead")
	case !isLong && slices.Contains(columns, step):
		return nil, errors.New("has the role step, which needs the role machine")
	}
	return columns, nil
}

// String writes the list as [ParseColumns] reads it.
func (c Columns) String() string {
	const longestSpelled = 4
	var items []string
	for first, end := 0, 0; first < len(c); first = end {
		for end < len(c) && c[end] == c[first] {
			end++
		}
		if word := cmp.Or(roleWords[c[first]], roleWords[unused]); end-first > longestSpelled {
			items = append(items, fmt.Sprintf("%s*%d", word, end-first))
		} else {
			items = append(items, slices.Repeat([]string{word}, end-first)...)
		}
	}
	return strings.Join(items, ",")
}

// placeColumns returns the role of each column of the grid. The user may have
// counted all columns, those from the table's first to its last, or only the
// table's own, which are the fields.
func placeColumns(grid *sheet.Grid, fields []*field, options Options) (Columns, error) {
	count, width := len(options.Columns), grid.Width()
	placed := make(Columns, max(width, count))
	first, last := 0, width-1
	if len(fields) > 0 {
		first, last = fields[0].index, fields[len(fields)-1].index
	}
	switch {
	case count == width, count == last+1, options.Range.Right > 0 && count == options.Range.Right-options.Range.Offset():
		copy(placed, options.Columns)
	case count == last+1-first:
		copy(placed[first:], options.Columns)
	case count == len(fields):
		for position, f := range fields {
			placed[f.index] = options.Columns[position]
		}
	default:
		offset := grid.ColumnNumber(0)
		return nil, fmt.Errorf("--columns has %s, but the table has %s, %s to %s; give a role for each, and ignore for those to leave out",
			text.Count(count, "role"), text.Count(last+1-first, "column"), sheet.ColumnLetters(offset+first), sheet.ColumnLetters(offset+last))
	}
	return placed, nil
}
