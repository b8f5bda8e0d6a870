// Package export writes a result in the forms that --out offers, and reads an
// order back from them or from a typed list. The user's names stay text in all.
package export

import (
	"fmt"
	"path/filepath"
	"strings"

	"example.com/mh/internal/export/gantt"
	"example.com/mh/problems/flowshop"
)

// A Document is what there is to say about one order.
type Document struct {
	Instance, Objective, Value string
	// Result is the result's JSON object.
	Result []byte
	// Schedule is nil for problems other than the flowshop, which allow only .json.
	Schedule *flowshop.Schedule
}

// A form is a kind of file. All but JSON need a schedule.
type form func(Document) ([]byte, error)

var forms = map[string]form{
	".json": renderJSON,
	".csv":  renderCSV,
	".xlsx": renderWorkbook,
	".svg":  func(doc Document) ([]byte, error) { return gantt.SVG(doc.chart()), nil },
	".html": renderPage,
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// Check reports a path whose extension names no form.
func Check(path string) error {
	if forms[extension(path)] == nil {
		return fmt.Errorf("cannot tell what to write to %s: the name must end in .json, .csv, .xlsx, .svg or .html", path)
	}
	return nil
}

// CheckWithoutSchedule is [Check] for a problem that has no schedule.
func CheckWithoutSchedule(path string) error {
	if err := Check(path); err != nil || extension(path) == ".json" {
		return err
	}
	return fmt.Errorf("cannot write %s: only a flowshop has a schedule; this problem's result can be written as .json", path)
}

// Render returns the content for a path, in the form that its extension names.
func Render(path string, doc Document) ([]byte, error) {
	check := Check
	if doc.Schedule == nil {
		check = CheckWithoutSchedule
	}
	if err := check(path); err != nil {
		return nil, err
	}
	content, err := forms[extension(path)](doc)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, err)
	}
	return content, nil
}

func (doc Document) chart() gantt.Chart {
	return gantt.Chart{Title: doc.Instance, Objective: doc.Objective, Value: doc.Value, Schedule: doc.Schedule}
}
