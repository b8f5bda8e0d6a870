package export

import (
	"bytes"
	_ "embed"
	"fmt"
	"html"
)

//go:embed page.css
var pageStyle string

const pageStart = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Schedule of %s</title>
<style>
%s</style>
</head>
<body>
<main>%s</main>
<section>
<h2>Sequence</h2>
<table>
`

// renderPage writes the chart, and below it a table of the jobs. It does without
// html/template, whose use of reflection would make every plugin larger.
func renderPage(doc Document) ([]byte, error) {
	chart, err := renderChart(doc)
	var page bytes.Buffer
	fmt.Fprintf(&page, pageStart, html.EscapeString(doc.Instance), pageStyle, chart)
	columns := jobColumns(doc.Schedule)
	writeRow := func(tag string, text func(column) string) {
		page.WriteString("<tr>")
		for _, c := range columns {
			class := ""
			if c.isName {
				class = ` class="name"`
			}
			fmt.Fprintf(&page, "<%s%s>%s</%[1]s>", tag, class, html.EscapeString(text(c)))
		}
		page.WriteString("</tr>\n")
	}
	page.WriteString("<thead>")
	writeRow("th", func(c column) string { return c.title })
	page.WriteString("</thead>\n<tbody>\n")
	for position := range doc.Schedule.Jobs {
		writeRow("td", func(c column) string { return c.cell(rowAt(doc.Schedule, position, 1)) })
	}
	page.WriteString("</tbody>\n</table>\n</section>\n</body>\n</html>\n")
	return page.Bytes(), err
}
