package answers

import (
	"encoding/json"

	"example.com/mh/problems/internal/export"
	"example.com/mh/problems/internal/schedule"
)

// A promise is the earliest end that was found for one order.
type promise struct {
	Job   int         `json:"job"`
	Name  string      `json:"name"`
	End   json.Number `json:"end"`
	EndAt string      `json:"end_at,omitempty"`
	// Delayed names the other orders that end after both their due dates and their ends
	// in the earlier plan. It is empty unless no plan was found that avoids this.
	Delayed []string `json:"delayed"`
}

func (s *subject) promise() {
	order := s.Shop.Promise.Order
	job, end := s.jobs[order], s.endOf(order)
	p := promise{Job: order + 1, Name: job.Name, End: s.number(end.Ticks), EndAt: export.ISOText(end.At), Delayed: []string{}}
	for other, deadline := range s.Shop.Promise.Deadlines {
		if s.jobs[other] != nil && other != order && s.Completions[other] > deadline {
			p.Delayed = append(p.Delayed, s.jobs[other].Name)
		}
	}
	others := "no other order becomes late, or later than it was"
	if len(p.Delayed) > 0 {
		others = "but no plan was found that keeps the dates of " + listed(p.Delayed)
	}
	s.JSON.Promise = p
	s.say("can promise", job.Name+" for "+s.text(end)+"; "+others)
	s.Tables = append(s.Tables, schedule.Table{
		Name: "Promise", Columns: textColumns("Order", "Earliest end found", "Other orders"), Rows: [][]string{{job.Name, s.text(end), others}},
	})
}
