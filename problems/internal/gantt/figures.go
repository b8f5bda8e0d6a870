package gantt

import (
	"example.com/mh/problems/internal/schedule"
)

// A figure is a column of numbers or dates beside the jobs' rows.
type figure struct {
	title, class string
	text         func(*schedule.Job) string
	width        float64
}

// figuresOf returns each job's end and, if there are due dates, that date and its tardiness.
func figuresOf(s *schedule.Schedule) []figure {
	if len(s.Jobs) > mostRows {
		return nil
	}
	texts := figureTexts{s}
	figures := []figure{{title: "end", class: "last", text: texts.end}}
	if s.HasDueDates() {
		late := figure{title: "late", class: "last late strong", text: texts.late}
		if s.Clock != nil {
			late.title += ", " + shorten(s.Unit, 11, 40)
		}
		figures = append(figures, figure{title: "due", class: "last", text: texts.due}, late)
	}
	size := float64(labelSize)
	if compactRows(s) {
		size = 10
	}
	for index := range figures {
		f := &figures[index]
		f.width = max(26, textWidth(f.title, 11))
		for position := range s.Jobs {
			f.width = max(f.width, textWidth(f.text(&s.Jobs[position]), size))
		}
		f.width += 14
	}
	return figures
}

// figureTexts writes the figures of a job, with dates if there is a calendar.
type figureTexts struct{ *schedule.Schedule }

func (t figureTexts) end(job *schedule.Job) string {
	if t.Clock != nil {
		return schedule.Date{Time: t.PeriodOf(job).To}.Text(schedule.ShortDay)
	}
	return t.Text(job.End())
}

func (t figureTexts) due(job *schedule.Job) string {
	switch {
	case job.Due == nil:
		return ""
	case job.DueAt.IsZero():
		return t.Text(*job.Due)
	case job.DueAt.Sub(t.Clock.From).Abs() > 180*day:
		return job.DueAt.Text(schedule.LongDay)
	}
	return job.DueAt.Text(schedule.ShortDay)
}

func (t figureTexts) late(job *schedule.Job) string {
	if job.Tardiness() == 0 {
		return ""
	}
	return t.Text(job.Tardiness())
}
