package export

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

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
		fmt.Fprintf(content, `"from": %s, `, JSON(isoText(s.Clock.From)))
	}
	layout(content, s)
	content.WriteString("}}\n")
	return content.Bytes(), nil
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
	case c.kind == asName || c.kind == asDate:
		return string(JSON(text))
	default:
		return text
	}
}

// JSON encodes a value of a type that cannot fail to be encoded.
func JSON[T string | []string | []int](value T) []byte {
	encoded, _ := json.Marshal(value)
	return encoded
}
