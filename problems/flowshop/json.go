package flowshop

import (
	"bytes"
	"fmt"

	"example.com/mh/problems/internal/export"
	"example.com/mh/problems/internal/schedule"
)

// writeJSON lays out a flowshop's schedule: the stages, and then a line for each
// job in the sequence, whose times are lists by stage.
func writeJSON(content *bytes.Buffer, s *schedule.Schedule) {
	names, copies := stagesOf(s)
	fmt.Fprintf(content, `"machines": %s, `, export.JSON(names))
	if copies != nil {
		fmt.Fprintf(content, `"parallel": %s, `, export.JSON(copies))
	}
	content.WriteString(`"jobs": [`)
	ofJobs, ofOperations := export.Fields(s)
	for position := range s.Jobs {
		if position > 0 {
			content.WriteByte(',')
		}
		job := &s.Jobs[position]
		fmt.Fprintf(content, "\n  {\"job\": %d, \"name\": %s", job.Index+1, export.JSON(job.Name))
		for _, field := range ofJobs {
			fmt.Fprintf(content, `, "%s": %s`, field.Key(), field.Value(job, 0))
		}
		for _, field := range ofOperations {
			writeByStage(content, job, field, len(names))
		}
		content.WriteByte('}')
	}
	content.WriteString("\n ]")
}

// writeByStage writes a field of a job's operations as a list, with null for a stage that it skips.
func writeByStage(content *bytes.Buffer, job *schedule.Job, field export.Field, stages int) {
	fmt.Fprintf(content, `, "%s": [`, field.Key())
	next := 0
	for stage := range stages {
		if stage > 0 {
			content.WriteByte(',')
		}
		if next < len(job.Route) && int(job.Route[next].Step) == stage {
			content.WriteString(field.Value(job, next))
			next++
		} else {
			content.WriteString("null")
		}
	}
	content.WriteByte(']')
}
