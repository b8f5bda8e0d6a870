package jobshop

import (
	"slices"
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/internal/export"
	"example.com/mh/problems/internal/schedule"
	"example.com/mh/problems/jobshop/internal/answers"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/replan"
	"example.com/mh/problems/jobshop/internal/shop"
)

var (
	_ problem.Scheduler  = (*jobShop)(nil)
	_ problem.Adviser    = (*jobShop)(nil)
	_ problem.Restricted = (*jobShop)(nil)
)

// Exporters returns the kinds of file that mh's --out writes for a schedule.
func (p *jobShop) Exporters() []problem.Exporter {
	return export.Exporters(func(order framework.Order) *schedule.Schedule {
		s, _ := p.describe(order)
		return s
	}, export.FlatLayout)
}

// Summary returns the lines that mh prints about the schedule of an order.
func (p *jobShop) Summary(order framework.Order) []problem.Line {
	s, answered := p.describe(order)
	return append(export.Summary(s), answered.Lines...)
}

// Answers returns what a result in JSON tells a planner.
func (p *jobShop) Answers(order framework.Order) problem.Answers {
	_, answered := p.describe(order)
	return answered.JSON
}

// Restriction says when a bound holds only for the plans that leave some operations in place.
func (p *jobShop) Restriction(framework.Order) (among, advice string) {
	if !slices.ContainsFunc(p.model.Operations, func(o model.Operation) bool { return o.Pinned && o.Status == shop.Open }) {
		return "", ""
	}
	return "the plans that keep the held operations", "start from this result with the same --from, and without --hold"
}

// isBenchmark reports whether the file numbers its jobs and machines, and names none.
func (p *jobShop) isBenchmark() bool {
	s := p.model.Shop
	return s.Orders[0].Name == "1" && len(s.Resources) > 0 && s.Resources[0].Name == "M1" && s.Unit == "" && !p.model.HasDueDates()
}

// describe returns the schedule of an order, as tables and charts read it, and the answers about it.
func (p *jobShop) describe(order framework.Order) (*schedule.Schedule, answers.Answers) {
	m, plan := p.model, p.model.Decode(order)
	s := &schedule.Schedule{
		Instance: p.instance.Name, Decimals: m.Shop.Decimals, Unit: m.Shop.Unit, Clock: m.Shop.Clock,
		Listing: "the order of the file", Past: p.outcome.Past,
	}
	if !p.isBenchmark() {
		s.Noun = "order"
	}
	for _, o := range m.Objectives {
		s.Values = append(s.Values, schedule.Value{Objective: string(o), Value: m.Text(o, m.Value(plan, o))})
	}
	var lanes map[int]int
	s.Machines, lanes = p.machines()
	turns, operations := turnsOf(plan), make([]schedule.Operation, 0, len(m.Operations))
	hasWeights := slices.ContainsFunc(m.Shop.Orders, func(o shop.Order) bool { return o.Weight != m.Shop.Orders[0].Weight })
	for index, route := range m.Routes {
		if route.Len() == 0 {
			continue
		}
		job := p.jobOf(index, hasWeights)
		for operation := route.First; operation < route.End; operation++ {
			placed := plan.Placements[operation]
			operations = append(operations, schedule.Operation{
				Job: int32(len(s.Jobs)), Step: int32(m.Operations[operation].Step), Machine: int32(lanes[m.Items[placed.Item].Machine]), State: p.stateOf(operation),
				SetupStart: placed.ChangeoverStart, SetupEnd: placed.ChangeoverEnd, Start: placed.Start, End: placed.End, Leave: placed.End,
			})
			job.Details = append(job.Details, p.detailOf(placed, turns[operation], lanes))
		}
		s.Jobs = append(s.Jobs, job)
	}
	s.SetOperations(operations)
	answered := answers.About(m, plan, s, &p.outcome)
	s.Tables = answered.Tables
	return s, answered
}

// machines lists the machines, then the place of work done outside, and then the operators
// and tools. It also returns where each resource, and [model.None], stands in that list.
func (p *jobShop) machines() (machines []schedule.Machine, places map[int]int) {
	m, places := p.model, map[int]int{}
	works := map[int]bool{}
	for _, item := range m.Items {
		works[item.Machine] = true
	}
	add := func(role schedule.Role) {
		for index, r := range m.Shop.Resources {
			if assists := m.Needed[index] && !works[index]; assists == (role == schedule.Assists) {
				places[index] = len(machines)
				machines = append(machines, schedule.Machine{Name: r.Name, Centre: r.Centre, Number: r.Number, Copies: r.Copies, Ready: r.Ready, Role: role})
			}
		}
	}
	add(schedule.Works)
	if works[model.None] {
		places[model.None] = len(machines)
		machines = append(machines, schedule.Machine{Name: "Outside", Copies: 1, Role: schedule.Outside})
	}
	add(schedule.Assists)
	return machines, places
}

// turnsOf numbers the operations of each machine in the order in which it works, from 1.
func turnsOf(plan *model.Plan) []int {
	next, turns := slices.Repeat([]int{model.None}, len(plan.Placements)), make([]int, len(plan.Placements))
	for operation, p := range plan.Placements {
		if p.Previous != model.None {
			next[p.Previous] = operation
		}
	}
	for first, p := range plan.Placements {
		if p.Previous != model.None {
			continue
		}
		for operation, turn := first, 1; operation != model.None; operation, turn = next[operation], turn+1 {
			turns[operation] = turn
		}
	}
	return turns
}

func (p *jobShop) jobOf(index int, hasWeights bool) schedule.Job {
	s := p.model.Shop
	order := &s.Orders[index]
	job := schedule.Job{
		Index: index, Name: order.Name, Release: max(0, order.Release), ReleaseAt: order.ReleaseAt,
		DueAt: schedule.Date{Time: order.DueAt, IsDay: order.DueIsDay}, Texts: textsOf(order.Carried),
	}
	if p.request.Fingerprints != nil {
		job.Fingerprint = p.request.Fingerprints[index]
	}
	if s.FamilyNames != nil && s.FamilyNames[order.Family] != order.Name {
		job.Family = s.FamilyNames[order.Family]
	}
	if order.Product != "" && order.Product != job.Family && !slices.ContainsFunc(job.Texts, func(t schedule.Text) bool { return t.Value == order.Product }) {
		job.Texts = slices.Insert(job.Texts, 0, schedule.Text{Heading: "Product", Value: order.Product})
	}
	if hasWeights {
		job.Weight = (&framework.Instance{Decimals: s.WeightDecimals}).Value(order.Weight)
	}
	if order.Due != shop.NoDue {
		job.Due = new(order.Due)
	}
	if s.Clock != nil && job.Due != nil && order.Due >= 0 && job.DueAt.IsZero() {
		job.DueAt.Time = s.Clock.EndAt(order.Due)
	}
	if s.Clock != nil && job.Release > 0 && job.ReleaseAt.IsZero() {
		job.ReleaseAt = s.Clock.StartAt(job.Release)
	}
	return job
}

func textsOf(carried []shop.Text) (texts []schedule.Text) {
	for _, text := range carried {
		texts = append(texts, schedule.Text(text))
	}
	return texts
}

func (p *jobShop) stateOf(operation int) schedule.State {
	switch o := &p.model.Operations[operation]; {
	case !o.Pinned:
	case o.Status == shop.Running:
		return schedule.Running
	case o.Status == shop.Fixed:
		return schedule.Fixed
	case o.Earlier.Start < p.request.Hold:
		return schedule.Held
	}
	return schedule.Planned
}

func (p *jobShop) detailOf(placed model.Placement, turn int, lanes map[int]int) schedule.Detail {
	m, item := p.model, &p.model.Items[placed.Item]
	o := &m.Operations[item.Operation]
	detail := schedule.Detail{Label: o.Label, Turn: turn, Work: item.Time, WaitEnd: placed.Leave, Texts: textsOf(o.Carried)}
	if placed.ChangeoverEnd > placed.ChangeoverStart {
		detail.SetupWork = m.Changeover(item.Machine, placed.Previous, item.Operation)
	}
	for _, need := range item.Needs {
		detail.Needs = append(detail.Needs, lanes[need])
	}
	if clock := m.Shop.Clock; clock != nil && (o.Wait > 0 || o.Outside()) {
		detail.WaitEndAt = clock.From.Add(placed.LeaveAt)
	}
	if m.Shop.Clock != nil && o.Outside() {
		detail.SentAt = detail.WaitEndAt.Add(-replan.Duration(m.Shop, o.Wait)).Round(time.Millisecond)
	}
	return detail
}
