package export

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"example.com/mh/problems/flowshop/internal/export/schedule"
)

// renderJSON adds the key "schedule" to the result, with a line for each job.
func renderJSON(doc Document) ([]byte, error) {
	result := bytes.TrimSpace(doc.Result)
	if !json.Valid(result) || result[0] != '{' {
		return nil, errors.New("the result is not a JSON object")
	}
	content := bytes.NewBuffer(bytes.Clone(bytes.TrimSpace(result[:len(result)-1])))
	if s := doc.Schedule; s != nil {
		if content.Len() > 1 {
			content.WriteByte(',')
		}
		content.WriteString("\n \"schedule\": {")
		if s.Unit != "" {
			fmt.Fprintf(content, `"unit": %s, `, encode(s.Unit))
		}
		fmt.Fprintf(content, `"machines": %s, "jobs": [`, encode(s.Machines))
		writeJobs(content, s)
		content.WriteString("\n ]}")
	}
	content.WriteString("}\n")
	return content.Bytes(), nil
}

func writeJobs(content *bytes.Buffer, s *schedule.Schedule) {
	data, times := jobData(s), operationTimes(s)
	for position := range s.Jobs {
		r := rowAt(s, position, 1)
		if position > 0 {
			content.WriteByte(',')
		}
		fmt.Fprintf(content, "\n  {\"job\": %d, \"name\": %s", r.Index+1, encode(r.Name))
		for _, c := range data {
			fmt.Fprintf(content, `, "%s": %s`, c.title, c.cell(r))
		}
		for _, c := range times {
			fmt.Fprintf(content, `, "%s": [`, c.title)
			for r.machine = 0; r.machine < len(s.Machines); r.machine++ {
				if r.machine > 0 {
					content.WriteByte(',')
				}
				content.WriteString(c.cell(r))
			}
			content.WriteByte(']')
		}
		content.WriteByte('}')
	}
}

func encode[T string | []string](names T) []byte {
	encoded, _ := json.Marshal(names) // Strings always encode.
	return encoded
}
