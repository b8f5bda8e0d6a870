package export

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/internal/schedule"
)

// A JSONLayout writes a problem's own members of the object "schedule", which
// follow the unit and the start of the plan.
type JSONLayout func(content *bytes.Buffer, s *schedule.Schedule)

// render adds the key "schedule" to the result.
func (layout JSONLayout) render(s *schedule.Schedule, result []byte) ([]byte, error) {
	result = bytes.TrimSpace(result)
	if !json.Valid(result) || result[0] != '{' {
		return nil, errors.New("the result is not a JSON object")
	}
	content := bytes.NewBuffer(bytes.Clone(bytes.TrimSpace(result[:len(result)-1])))
	if content.Len() > 1 {
		content.WriteByte(',')
	}
	content.WriteString("\n \"schedule\": {")
	if s.Unit != "" {
		fmt.Fprintf(content, `"unit": %s, `, JSON(s.Unit))
	}
	if s.Clock != nil {
		fmt.Fprintf(content, `"from": %s, `, JSON(ISOText(s.Clock.From)))
	}
	layout(content, s)
	content.WriteString("}}\n")
	return content.Bytes(), nil
}

// FlatLayout is the [JSONLayout] of a shop with routes: a line for each job, and one
// for each operation. Members without a value are left out.
func FlatLayout(content *bytes.Buffer, s *schedule.Schedule) {
	c := columnsOf(s)
	var machines []string
	for _, m := range s.Machines {
		if m.Role == schedule.Works {
			machines = append(machines, m.FullName())
		}
	}
	fmt.Fprintf(content, `"machines": %s, "jobs": [`, JSON(machines))
	ofJobs := slices.Concat([]column{c.jobStart, c.jobEnd}, when(c.dated, c.jobStartAt, c.jobEndAt), c.jobData())
	for index, r := range jobRows(s) {
		writeObject(content, index, r, ofJobs)
		content.WriteByte('}')
	}
	content.WriteString("\n ], \"operations\": [")
	ofOperations := slices.Concat([]column{stepColumn()}, c.operationData(), c.jobLabels(), c.fingerprints())
	for index, o := range s.Operations {
		r := rowOf(s, o)
		writeObject(content, index, r, ofOperations)
		fmt.Fprintf(content, `, "machine": %s}`, JSON(c.machine.cell(r)))
	}
	content.WriteString("\n ]")
	if s.Past != nil {
		fmt.Fprintf(content, `, "%s": %s`, plan.PastColumn, JSON(s.Past))
	}
}

// writeObject starts the entry at an index of a list, and leaves it open.
func writeObject(content *bytes.Buffer, index int, r row, fields []column) {
	if index > 0 {
		content.WriteByte(',')
	}
	fmt.Fprintf(content, "\n  {\"job\": %d, \"name\": %s", r.Index+1, JSON(r.Name))
	for _, field := range fields {
		if value := field.Value(r.Job, r.index); value != "null" {
			fmt.Fprintf(content, `, "%s": %s`, field.title, value)
		}
	}
}

// A Field is a column of the tables, as a member of a JSON object.
type Field = column

// Fields returns what the tables say of each job and of each operation of a
// schedule, besides their names.
func Fields(s *schedule.Schedule) (ofJobs, ofOperations []Field) {
	columns := columnsOf(s)
	return columns.jobData(), columns.operationData()
}

// Key returns the field's key, which needs no escaping.
func (c column) Key() string { return c.title }

// Value returns the field as JSON, for a job and the operation at an index of its route.
func (c column) Value(job *schedule.Job, index int) string {
	switch text := c.cell(row{job, index}); {
	case text == "":
		return "null"
	case c.list != nil:
		return string(JSON(c.list(row{job, index})))
	case c.kind == asName || c.kind == asDate:
		return string(JSON(text))
	default:
		return text
	}
}

// JSON encodes a value of a type that cannot fail to be encoded.
func JSON[T string | []string | []int | []plan.Fact](value T) []byte {
	encoded, _ := json.Marshal(value)
	return encoded
}
