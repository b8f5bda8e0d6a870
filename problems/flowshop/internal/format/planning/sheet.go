package planning

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	cells "example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// A sheet is a table beside that of the jobs.
type sheet struct {
	*cells.Grid
	// where names it in messages.
	where string
	// title is what follows the first word of a sheet's name.
	title string
}

// sheets returns the workbook's sheets whose names start with a word, or its plural.
func (p *planner) sheets(word string) []sheet {
	var found []sheet
	for _, name := range slices.Sorted(maps.Keys(p.read.Sheets)) {
		if trimmed := strings.TrimSpace(name); len(trimmed) >= len(word) && strings.EqualFold(trimmed[:len(word)], word) {
			where := fmt.Sprintf("%s: sheet %s", p.settings.Name, text.Quote(name))
			title := strings.Trim(strings.TrimLeft(trimmed[len(word):], "sS"), " -_:()")
			found = append(found, sheet{p.read.Sheets[name], where, title})
		}
	}
	return found
}

// text returns what a cell holds. Column -1 stands for one that the sheet lacks.
func (s sheet) text(row, column int) string {
	if column < 0 {
		return ""
	}
	return s.At(row, column).Text()
}

func (s sheet) entry(row, column int) entry {
	return entry{s.text(row, column), s.where + ", " + s.At(row, column).String()}
}

// filled returns the columns of a row that are not empty.
func (s sheet) filled(row int) []int {
	var columns []int
	for column := range s.Width() {
		if s.text(row, column) != "" {
			columns = append(columns, column)
		}
	}
	return columns
}

// content returns the rows that are not help, which starts with "# ".
func (s sheet) content() []int {
	var rows []int
	for row := range s.Len() {
		if !strings.HasPrefix(s.text(row, s.filled(row)[0]), "# ") {
			rows = append(rows, row)
		}
	}
	return rows
}

// phrase returns a heading in small letters, without what it has in brackets and
// without a colon.
func phrase(heading string) string {
	return strings.Trim(strings.ToLower(withoutBrackets(heading)), " :")
}

// withoutBrackets turns "Cut (min)" into "Cut".
func withoutBrackets(heading string) string {
	if open := strings.IndexAny(heading, "(["); open > 0 {
		heading = heading[:open]
	}
	return strings.Join(strings.Fields(heading), " ")
}
