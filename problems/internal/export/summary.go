package export

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/internal/schedule"
)

// Summary says when a schedule runs, and which of its jobs are late by how much.
func Summary(s *schedule.Schedule) (lines []problem.Line) {
	if s.Clock != nil {
		lines = append(lines, problem.Line{Label: "plan", Text: s.Period()})
	}
	if !s.HasDueDates() {
		return lines
	}
	var late []string
	for _, job := range s.Late() {
		late = append(late, fmt.Sprintf("%s (%s)", job.Name, strings.TrimSpace(s.Text(job.Tardiness())+" "+s.Unit)))
	}
	if most := 20; s.HasDetails() && len(late) > most+1 { // Its tables have them all.
		late = append(late[:most], fmt.Sprintf("and %d more", len(late)-most))
	}
	return append(lines, problem.Line{Label: "late", Text: cmp.Or(strings.Join(late, ", "), "none")})
}
