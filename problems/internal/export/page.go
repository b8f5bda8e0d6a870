package export

import (
	"bytes"
	"cmp"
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
`

// mostOnPage is the number of operations beyond which a page has no work lists.
const mostOnPage = 5000

// renderPage writes the chart, and below it the tables. It does without
// html/template, whose use of reflection would make every plugin larger.
func renderPage(s *schedule.Schedule, result []byte) ([]byte, error) {
	metadata, err := metadataOf(s, result)
	var page bytes.Buffer
	fmt.Fprintf(&page, pageStart, html.EscapeString(s.Instance), pageStyle, gantt.Draw(s, metadata).Parts())
	for _, table := range s.Tables {
		writeSection(&page, "", answerSheet(table))
	}
	columns := columnsOf(s)
	jobs := sheet{name: capitalised(s.Listing), columns: columns.ofJobList()}
	if s.HasDetails() {
		jobs.name, jobs.dayFormat = columns.jobTitle()+"s", shortDayFormat
	}
	writeSection(&page, "", jobs.with(jobRows(s)))
	if s.HasDetails() && s.Noun != "" && len(s.Operations) <= mostOnPage {
		for _, list := range columns.workLists() {
			list.name = "Work list: " + list.name
			writeSection(&page, ` class="work-list"`, list)
		}
	}
	page.WriteString("</body>\n</html>\n")
	return page.Bytes(), err
}

func capitalised(words string) string { return strings.ToUpper(words[:1]) + words[1:] }

func writeSection(page *bytes.Buffer, attributes string, s sheet) {
	const mostAtFullSize = 10
	table := "<table>"
	if len(s.columns) > mostAtFullSize {
		table = `<table class="wide">`
	}
	fmt.Fprintf(page, "<section%s>\n<h2>%s</h2>\n%s\n<thead><tr>", attributes, html.EscapeString(s.name), table)
	for _, c := range s.columns {
		writeCell(page, "th", c, c.title)
	}
	page.WriteString("</tr></thead>\n<tbody>\n")
	for index := range s.length {
		r := s.row(index)
		if isLate(r) {
			page.WriteString(`<tr class="overdue">`)
		} else {
			page.WriteString("<tr>")
		}
		for _, c := range s.columns {
			text := c.cell(r)
			if c.kind == asDate {
				text = c.date(r).Text(cmp.Or(dayLayouts[s.dayFormat], schedule.LongDay))
			}
			writeCell(page, "td", c, text)
		}
		page.WriteString("</tr>\n")
	}
	page.WriteString("</tbody>\n</table>\n</section>\n")
}

// dayLayouts holds how a page writes the days of a sheet's format.
var dayLayouts = map[string]string{shortDayFormat: schedule.ShortDay}

// longName is the length in bytes beyond which a name may take several lines.
const longName = 30

func writeCell(page *bytes.Buffer, tag string, c column, text string) {
	class := ""
	switch {
	case c.wraps:
		class = ` class="name text"`
	case c.kind == asName && len(text) > longName:
		class = ` class="name long"`
	case c.kind != asNumber:
		class = ` class="name"`
	}
	fmt.Fprintf(page, "<%s%s>%s</%[1]s>", tag, class, html.EscapeString(text))
}
