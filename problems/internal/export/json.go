package export

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"example.com/mh/problems/internal/schedule"
)

// renderJSON adds the key "schedule" to the result, with a line for each job.
func renderJSON(s *schedule.Schedule, result []byte) ([]byte, error) {
	if result = bytes.TrimSpace(result); !json.Valid(result) || result[0] != '{' {
		return nil, errors.New("the result is not a JSON object")
	}
	content := bytes.NewBuffer(bytes.Clone(bytes.TrimSpace(result[:len(result)-1])))
	if content.Len() > 1 {
		content.WriteByte(',')
	}
	content.WriteString("\n \"schedule\": {")
	if s.Unit != "" {
		fmt.Fprintf(content, `"unit": %s, `, encode(s.Unit))
	}
	if s.Calendar != nil {
		fmt.Fprintf(content, `"from": %s, `, encode(isoText(s.Calendar.From)))
	}
	fmt.Fprintf(content, `"machines": %s, `, encode(s.Machines))
	if s.Parallel != nil {
		fmt.Fprintf(content, `"parallel": %s, `, encode(s.Parallel))
	}
	content.WriteString(`"jobs": [`)
	writeJobs(content, s)
	content.WriteString("\n ]}}\n")
	return content.Bytes(), nil
}

func writeJobs(content *bytes.Buffer, s *schedule.Schedule) {
	columns := columnsOf(s)
	jobData, operationData := columns.jobData(), columns.operationData()
	for r := range jobRows(s) {
		if r.position > 0 {
			content.WriteByte(',')
		}
		fmt.Fprintf(content, "\n  {\"job\": %d, \"name\": %s", r.Index+1, encode(r.Name))
		for _, c := range jobData {
			fmt.Fprintf(content, `, "%s": %s`, c.title, jsonCell(c, r))
		}
		for _, c := range operationData {
			fmt.Fprintf(content, `, "%s": [`, c.title)
			for r.machine = range r.Operations {
				if r.machine > 0 {
					content.WriteByte(',')
				}
				if r.operation().Skipped {
					content.WriteString("null")
				} else {
					content.WriteString(jsonCell(c, r))
				}
			}
			content.WriteByte(']')
		}
		content.WriteByte('}')
	}
}

func jsonCell(c column, r row) string {
	switch text := c.cell(r); {
	case text == "":
		return "null"
	case c.kind == asName || c.kind == asDate:
		return string(encode(text))
	default:
		return text
	}
}

func encode[T string | []string | []int](value T) []byte {
	encoded, _ := json.Marshal(value) // These always encode.
	return encoded
}
