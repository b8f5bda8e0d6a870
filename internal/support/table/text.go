package table

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

const gap = "  "

// Text returns the table in aligned columns, under its title.
func (t Table) Text() string {
	lines := [][]string{nil}
	for _, column := range t.Columns {
		lines[0] = append(lines[0], Printable(column.Name))
	}
	for _, row := range t.Rows {
		line := make([]string, len(row))
		for i, cell := range row {
			line[i] = Printable(cell.Text)
		}
		lines = append(lines, line)
	}
	widths := make([]int, len(t.Columns))
	for _, line := range lines {
		for i, cell := range line {
			widths[i] = max(widths[i], displayWidth(cell))
		}
	}

	var text strings.Builder
	write := func(line []string) { text.WriteString(strings.TrimRight(strings.Join(line, gap), " ") + "\n") }
	write([]string{Printable(t.Title)})
	if groups := t.fitGroups(widths); groups != nil {
		write(groups)
	}
	for _, line := range lines {
		for i := range line {
			line[i] = pad(line[i], widths[i], t.Columns[i].Numeric)
		}
		write(line)
	}
	return text.String()
}

// fitGroups returns the upper headings, and widens the columns below long ones.
func (t Table) fitGroups(widths []int) (groups []string) {
	for _, span := range t.Spans() {
		group, room := Printable(span.Group), len(gap)*(span.Count-1)
		for _, columnWidth := range widths[span.First : span.First+span.Count] {
			room += columnWidth
		}
		if group != "" {
			extra := max(len(gap), displayWidth(group)-room)
			widths[span.First] += extra
			room += extra
		}
		groups = append(groups, pad(group, room, true))
	}
	return groups
}

func pad(text string, to int, flushRight bool) string {
	padding := strings.Repeat(" ", to-displayWidth(text))
	if flushRight {
		return padding + text
	}
	return text + padding
}

// displayWidth is the number of a terminal's columns that text takes.
func displayWidth(text string) (count int) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			count += 2
		case !unicode.Is(unicode.Mn, r):
			count++
		}
	}
	return count
}
