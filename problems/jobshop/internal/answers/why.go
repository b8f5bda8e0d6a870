package answers

import (
	"cmp"
	"encoding/json"
	"slices"
	"sort"
	"strings"

	"example.com/mh/problems/internal/export"
	"example.com/mh/problems/internal/schedule"
	"example.com/mh/problems/jobshop/internal/model"
)

// A reason says why an order is late. Its lead time runs from its release, or from the
// start of the plan, to its end. It is the sum of its work, its waits and its queue.
type reason struct {
	Job  int         `json:"job"`
	Name string      `json:"name"`
	Late json.Number `json:"late"`
	// LateAlone says that it would be late in an empty shop too, where it would end at AloneEnd.
	LateAlone  bool        `json:"late_alone"`
	AloneEnd   json.Number `json:"alone_end"`
	AloneEndAt string      `json:"alone_end_at,omitempty"`
	LeadTime   json.Number `json:"lead_time"`
	Work       json.Number `json:"work"`
	// Waits holds those of its route, those for its parts, and the pauses of its work.
	Waits  json.Number `json:"waits"`
	Queue  json.Number `json:"queue"`
	Queues []queue     `json:"queues"`

	late int64
	text string
}

// A queue is the time that an order stands before one machine.
type queue struct {
	Machine string      `json:"machine"`
	Time    json.Number `json:"time"`
	// Ahead names the first orders that hold the machine, or what it needs, in that time.
	Ahead []string `json:"ahead"`

	time int64
}

// A leadTime is that of one order, in its parts.
type leadTime struct {
	work, waits, parts, pauses, queue int64
	// queues has the longest first.
	queues []queue
}

func (s *subject) why() {
	reasons, alone := []reason{}, newEmptyShop(s.Model)
	for order, job := range s.jobs {
		if job != nil && job.Tardiness() > 0 {
			reasons = append(reasons, s.reasonOf(order, alone))
		}
	}
	slices.SortStableFunc(reasons, func(a, b reason) int { return cmp.Compare(b.late, a.late) })
	s.JSON.Why = reasons
	if len(reasons) == 0 {
		return
	}
	table := schedule.Table{Name: "Why late", Columns: slices.Concat(
		textColumns("Order"), s.timeColumns("Late by", "Lead time", "Work", "Waits", "Queue"), textColumns("Why"))}
	var lines []string
	for _, r := range reasons {
		table.Rows = append(table.Rows, []string{r.Name, string(r.Late), string(r.LeadTime), string(r.Work), string(r.Waits), string(r.Queue), r.text})
		lines = append(lines, r.Name+": "+r.text)
	}
	s.Tables = append(s.Tables, table)
	const mostLines = 5
	s.say("why", firstFew(lines, mostLines)...)
}

func (s *subject) reasonOf(order int, alone *emptyShop) reason {
	job, lead, soonest := s.jobs[order], s.leadTimeOf(order), alone.endOf(order)
	waits := lead.waits + lead.parts + lead.pauses
	r := reason{
		Job: order + 1, Name: job.Name, Late: s.number(job.Tardiness()), late: job.Tardiness(),
		LateAlone: soonest.Ticks > *job.Due, AloneEnd: s.number(soonest.Ticks), AloneEndAt: export.ISOText(soonest.At),
		LeadTime: s.number(lead.work + waits + lead.queue), Work: s.number(lead.work), Waits: s.number(waits), Queue: s.number(lead.queue), Queues: lead.queues,
	}
	var causes []string
	if r.LateAlone {
		causes = append(causes, "late even alone, when it would end "+s.text(soonest))
	}
	r.text = strings.Join(append(causes, s.causes(lead)...), "; ")
	return r
}

// causes puts a lead time into words.
func (s *subject) causes(lead leadTime) (causes []string) {
	const mostQueues, mostAhead = 2, 3
	add := func(time int64, words string) {
		if time > 0 {
			causes = append(causes, s.length(time)+" "+words)
		}
	}
	add(lead.work, "of work")
	add(lead.waits, "of waits")
	add(lead.parts, "for its parts")
	add(lead.pauses, "of closed time")
	rest := lead.queue
	for _, q := range lead.queues[:min(len(lead.queues), mostQueues)] {
		words := "before " + cmp.Or(q.Machine, "going outside")
		if len(q.Ahead) > 0 {
			words += ", behind " + strings.Join(q.Ahead[:min(len(q.Ahead), mostAhead)], ", ")
		}
		if len(q.Ahead) > mostAhead {
			words += " and others"
		}
		add(q.time, words)
		rest -= q.time
	}
	add(rest, "before other machines")
	return causes
}

func (s *subject) leadTimeOf(order int) leadTime {
	route, lead := s.Routes[order], leadTime{queues: []queue{}}
	now := min(max(0, s.Shop.Orders[order].Release), s.Placements[route.First].Arrival)
	lead.parts = s.Placements[route.First].Arrival - now
	now += lead.parts
	for operation := route.First; operation < route.End; operation++ {
		p := s.Placements[operation]
		work := s.Items[p.Item].Time
		lead.work += work
		lead.pauses += p.End - p.Start - work
		lead.waits += p.Leave - p.End
		if p.Start > now {
			s.addQueue(&lead, operation, now)
		}
		now = p.Leave
	}
	slices.SortStableFunc(lead.queues, func(a, b queue) int { return cmp.Compare(b.time, a.time) })
	return lead
}

// addQueue counts the time from an operation's arrival to its start.
func (s *subject) addQueue(lead *leadTime, operation int, arrival int64) {
	const mostAhead = 20
	p, name := s.Placements[operation], ""
	item := &s.Items[p.Item]
	if item.Machine != model.None {
		name = s.Shop.Resources[item.Machine].FullName()
	}
	index := slices.IndexFunc(lead.queues, func(q queue) bool { return q.Machine == name })
	if index < 0 {
		index, lead.queues = len(lead.queues), append(lead.queues, queue{Machine: name, Ahead: []string{}})
	}
	q := &lead.queues[index]
	lead.queue += p.Start - arrival
	q.time += p.Start - arrival
	q.Time = s.number(q.time)
	for resource := range item.Resources {
		turns := s.turns[resource]
		first := sort.Search(len(turns), func(k int) bool { return s.Placements[turns[k]].End > arrival })
		for _, other := range turns[first:] {
			if s.Placements[other].Start >= p.Start || len(q.Ahead) == mostAhead {
				break
			}
			if ahead := s.Shop.Orders[s.Operations[other].Order].Name; !slices.Contains(q.Ahead, ahead) {
				q.Ahead = append(q.Ahead, ahead)
			}
		}
	}
}
