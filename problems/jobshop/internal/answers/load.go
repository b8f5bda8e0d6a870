package answers

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.com/mh/problems/internal/schedule"
)

// A load divides the time in which a resource is open, from when it is ready to the
// end of the last work in the shop.
type load struct {
	Machine     string      `json:"machine"`
	Work        json.Number `json:"work"`
	Changeovers json.Number `json:"changeovers"`
	Idle        json.Number `json:"idle"`
	// Busy is the share of work and changeovers, in percent.
	Busy       float64 `json:"busy"`
	Bottleneck bool    `json:"bottleneck"`
	// Needed is set for an operator or a tool.
	Needed bool `json:"needed,omitempty"`

	work, changeovers, idle int64
}

func (s *subject) load() {
	var end int64
	for _, p := range s.Placements {
		end = max(end, p.End)
	}
	loads := make([]load, len(s.turns))
	for resource := range loads {
		loads[resource] = s.loadOf(resource, end)
	}
	if len(loads) == 0 {
		return
	}
	ranked := make([]*load, len(loads))
	for index := range loads {
		ranked[index] = &loads[index]
	}
	slices.SortStableFunc(ranked, func(a, b *load) int { return cmp.Or(cmp.Compare(b.Busy, a.Busy), cmp.Compare(b.work, a.work)) })
	ranked[0].Bottleneck = true
	s.JSON.Load = loads
	s.say("bottleneck", fmt.Sprintf("%s, busy %.0f%% of its open time", ranked[0].Machine, ranked[0].Busy))

	table := schedule.Table{Name: "Load", Columns: slices.Concat(
		textColumns("Machine"), s.timeColumns("Work", "Changeovers", "Idle"), []schedule.Column{{Title: "Busy (%)", IsNumber: true}, {Title: "Note"}})}
	var lines []string
	for _, l := range ranked {
		table.Rows = append(table.Rows, []string{l.Machine, string(l.Work), string(l.Changeovers), string(l.Idle), strconv.FormatFloat(l.Busy, 'f', 1, 64), ""})
		lines = append(lines, s.loadLine(l))
	}
	table.Rows[0][len(table.Columns)-1] = "bottleneck"
	s.Tables = append(s.Tables, table)
	if s.shown.Noun != "" { // A benchmark has no planner.
		const mostLines = 20
		s.say("load", firstFew(lines, mostLines)...)
	}
}

func (s *subject) loadOf(resource int, end int64) load {
	r := &s.Shop.Resources[resource]
	open := func(from, to int64) int64 {
		if r.Hours != nil {
			from, to = r.Hours.Elapsed(from), r.Hours.Elapsed(to)
		}
		return max(0, to-from)
	}
	l := load{Machine: r.FullName(), Needed: s.Needed[resource]}
	for _, operation := range s.turns[resource] {
		p := s.Placements[operation]
		l.work += s.Items[p.Item].Time
		if s.Items[p.Item].Machine == resource {
			l.changeovers += open(p.ChangeoverStart, p.ChangeoverEnd)
		}
	}
	busy := l.work + l.changeovers
	l.idle = max(0, open(r.Ready, end)-busy)
	l.Work, l.Changeovers, l.Idle = s.number(l.work), s.number(l.changeovers), s.number(l.idle)
	l.Busy = math.Round(1000*float64(busy)/float64(max(1, busy+l.idle))) / 10
	return l
}

func (s *subject) loadLine(l *load) string {
	changeovers := ""
	if l.changeovers > 0 {
		changeovers = ", changeovers " + s.length(l.changeovers)
	}
	return fmt.Sprintf("%s %.0f%%: work %s%s, idle %s", l.Machine, l.Busy, s.length(l.work), changeovers, s.length(l.idle))
}
