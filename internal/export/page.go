package export

import (
	"bytes"
	_ "embed"
	"html/template"

	"example.com/mh/internal/export/gantt"
)

//go:embed page.html
var pageTemplate string

type pageCell struct {
	Text   string
	IsName bool
}

// renderPage writes the chart, and below it a table of the jobs.
func renderPage(doc Document) ([]byte, error) {
	page, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	var titles []pageCell
	rows := make([][]pageCell, len(doc.Schedule.Jobs))
	for _, c := range jobColumns(doc.Schedule) {
		titles = append(titles, pageCell{c.title, c.isName})
		for position := range rows {
			rows[position] = append(rows[position], pageCell{c.cell(rowAt(doc.Schedule, position, 1)), c.isName})
		}
	}
	var content bytes.Buffer
	err = page.Execute(&content, map[string]any{
		"Instance": doc.Instance, "Titles": titles, "Rows": rows,
		"Chart": template.HTML(gantt.SVG(doc.chart())), //nolint:gosec // The chart escapes all text.
	})
	return content.Bytes(), err
}
