// Package export writes the schedule of any shop in the forms that --out offers. The
// user's names stay text in all of them, and package plan reads each one back.
package export

import (
	"example.com/mh/framework"
	"example.com/mh/internal/run/plan"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/internal/gantt"
	"example.com/mh/problems/internal/schedule"
)

// Exporters returns every form of file for a problem, which gives the schedule
// that an order stands for, and its own layout of a schedule in JSON.
func Exporters(scheduleOf func(framework.Order) *schedule.Schedule, layout JSONLayout) []problem.Exporter {
	form := func(extension string, render func(*schedule.Schedule, []byte) ([]byte, error)) problem.Exporter {
		return problem.Exporter{Extension: extension, Render: func(order framework.Order, result []byte) ([]byte, error) {
			return render(scheduleOf(order), result)
		}}
	}
	return []problem.Exporter{
		form(".json", layout.render), form(".csv", renderCSV), form(".xlsx", renderWorkbook), form(".svg", renderChart), form(".html", renderPage),
	}
}

func renderChart(s *schedule.Schedule, result []byte) ([]byte, error) {
	metadata, err := metadataOf(s, result)
	return gantt.Draw(s, metadata).Whole(), err
}

// metadataOf returns what a chart keeps for a replan: the order and, if they are
// few enough to keep its size bounded, the operations.
func metadataOf(s *schedule.Schedule, result []byte) (string, error) {
	if len(s.Operations) > gantt.MostBars {
		return plan.Metadata(result, nil)
	}
	table, err := renderCSV(s, result)
	if err != nil {
		return "", err
	}
	return plan.Metadata(result, table)
}
