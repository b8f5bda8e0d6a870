package table

import (
	"regexp"
	"strings"
)

var markdownSpecial = regexp.MustCompile("[\\\\`*_\\[\\]<>|&$~#!@:]")

// Markdown returns the table in GitHub's dialect, with the best entries in bold.
func (t Table) Markdown() string {
	var text strings.Builder
	line := func(cells []string) { text.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
	var headings, rules []string
	for _, column := range t.Columns {
		rule := "---"
		if column.Numeric {
			rule = "--:"
		}
		headings, rules = append(headings, escapeMarkdown(column.heading())), append(rules, rule)
	}
	line(headings)
	line(rules)
	for _, row := range t.Rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = escapeMarkdown(cell.Text)
			if cell.Best {
				cells[i] = "**" + cells[i] + "**"
			}
		}
		line(cells)
	}
	return text.String()
}

func escapeMarkdown(text string) string {
	return markdownSpecial.ReplaceAllString(Printable(text), `\$0`)
}
