package gantt

import (
	"example.com/mh/problems/internal/schedule"
)

// A figure is a column of numbers or dates beside the jobs' rows.
type figure struct {
	title, class string
	text         func(*schedule.Schedule, *schedule.Job) string
	width        float64
}

// figuresOf returns each job's end and, if there are due dates, that date and its tardiness.
func figuresOf(s *schedule.Schedule) []figure {
	if len(s.Jobs) > mostRows {
		return nil
	}
	figures := []figure{{title: "end", class: "last", text: endText}}
	if s.HasDueDates() {
		late := figure{title: "late", class: "last late strong", text: lateText}
		if s.Clock != nil {
			late.title += ", " + shorten(s.Unit, 11, 40)
		}
		figures = append(figures, figure{title: "due", class: "last", text: dueText}, late)
	}
	size := float64(labelSize)
	if compactRows(s) {
		size = 10
	}
	for index := range figures {
		f := &figures[index]
		f.width = max(26, textWidth(f.title, 11))
		for position := range s.Jobs {
			f.width = max(f.width, textWidth(f.text(s, &s.Jobs[position]), size))
		}
		f.width += 14
	}
	return figures
}

// endText writes when a job ends: as a date if there is a clock.
func endText(s *schedule.Schedule, job *schedule.Job) string {
	if s.Clock != nil {
		return schedule.Date{Time: s.PeriodOf(job).To}.Text(schedule.ShortDay)
	}
	return s.Text(job.End())
}

func dueText(s *schedule.Schedule, job *schedule.Job) string {
	switch {
	case job.Due == nil:
		return ""
	case job.DueAt.IsZero():
		return s.Text(*job.Due)
	case job.DueAt.Sub(s.Clock.From).Abs() > 180*day:
		return job.DueAt.Text(schedule.LongDay)
	}
	return job.DueAt.Text(schedule.ShortDay)
}

func lateText(s *schedule.Schedule, job *schedule.Job) string {
	if job.Tardiness() == 0 {
		return ""
	}
	return s.Text(job.Tardiness())
}
