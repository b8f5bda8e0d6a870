// Package export writes a flowshop's schedule in the forms that --out offers. The
// user's names stay text in all of them, and package plan reads each one back.
package export

import (
	"example.com/mh/internal/problem/plan"
	"example.com/mh/problems/flowshop/internal/export/gantt"
	"example.com/mh/problems/flowshop/internal/export/schedule"
)

// A Document is what there is to say about one order.
type Document struct {
	Instance, Objective, Value string
	// Result is the result's JSON object.
	Result   []byte
	Schedule *schedule.Schedule
}

// A Form is a kind of file.
type Form struct {
	Extension string
	Render    func(Document) ([]byte, error)
}

// Forms lists every form.
func Forms() []Form {
	return []Form{{".json", renderJSON}, {".csv", renderCSV}, {".xlsx", renderWorkbook}, {".svg", renderChart}, {".html", renderPage}}
}

func renderChart(doc Document) ([]byte, error) {
	metadata, err := plan.Metadata(doc.Result)
	return gantt.SVG(gantt.Chart{Title: doc.Instance, Objective: doc.Objective, Value: doc.Value, Metadata: metadata, Schedule: doc.Schedule}), err
}
