// Package export writes a flowshop's schedule in the forms that --out offers. The
// user's names stay text in all of them, and package plan reads each one back.
package export

import (
	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/internal/gantt"
	"example.com/mh/problems/internal/schedule"
)

// A Form is a kind of file.
type Form struct {
	Extension string
	// Render takes a schedule and the JSON object of its result.
	Render func(s *schedule.Schedule, result []byte) ([]byte, error)
}

// Forms lists every form.
func Forms() []Form {
	return []Form{{".json", renderJSON}, {".csv", renderCSV}, {".xlsx", renderWorkbook}, {".svg", renderChart}, {".html", renderPage}}
}

func renderChart(s *schedule.Schedule, result []byte) ([]byte, error) {
	metadata, err := plan.Metadata(result)
	return gantt.Draw(s, metadata).Whole(), err
}
