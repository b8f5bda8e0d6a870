package export

import (
	"bytes"
	_ "embed"
	"fmt"
	"html"
	"strings"

	"example.com/mh/problems/internal/gantt"
	"example.com/mh/problems/internal/schedule"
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
<h2>%s</h2>
<table>
<thead><tr>`

// renderPage writes the chart, and below it a table of the jobs. It does without
// html/template, whose use of reflection would make every plugin larger.
func renderPage(s *schedule.Schedule, result []byte) ([]byte, error) {
	metadata, err := metadataOf(s, result)
	heading := strings.ToUpper(s.Listing[:1]) + s.Listing[1:]
	var page bytes.Buffer
	fmt.Fprintf(&page, pageStart, html.EscapeString(s.Instance), pageStyle, gantt.Draw(s, metadata).Parts(), html.EscapeString(heading))
	columns := columnsOf(s).ofJobList()
	for _, c := range columns {
		writeCell(&page, "th", c, c.title)
	}
	page.WriteString("</tr></thead>\n<tbody>\n")
	for _, r := range jobRows(s) {
		if isLate(r) {
			page.WriteString(`<tr class="overdue">`)
		} else {
			page.WriteString("<tr>")
		}
		for _, c := range columns {
			text := c.cell(r)
			if c.kind == asDate {
				text = c.date(r).Text(schedule.LongDay)
			}
			writeCell(&page, "td", c, text)
		}
		page.WriteString("</tr>\n")
	}
	page.WriteString("</tbody>\n</table>\n</section>\n</body>\n</html>\n")
	return page.Bytes(), err
}

// longName is the length in bytes beyond which a name may take several lines.
const longName = 30

func writeCell(page *bytes.Buffer, tag string, c column, text string) {
	class := ""
	switch {
	case c.kind == asName && len(text) > longName:
		class = ` class="name long"`
	case c.kind != asNumber:
		class = ` class="name"`
	}
	fmt.Fprintf(page, "<%s%s>%s</%[1]s>", tag, class, html.EscapeString(text))
}
