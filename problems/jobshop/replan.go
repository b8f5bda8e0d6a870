package jobshop

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/run/plan"
	"example.com/mh/internal/support/suggest"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/replan"
	"example.com/mh/problems/jobshop/internal/shop"
)

// An orderBook is what a shop's file says that only a replan needs.
type orderBook = replan.Book

// replanParams declares the settings that carry on an earlier plan.
func replanParams() []framework.Param {
	return []framework.Param{
		{Name: "start", Type: framework.Path, Help: "An earlier plan to follow, or a list of orders to start from."},
		{
			Name: "as_planned", Type: framework.Bool, Default: false,
			Help: "Take the earlier plan at its word for operations without a status: what ended before this plan is done, and what was under way goes on.",
		},
		{Name: "hold", Type: framework.String, Help: "A working time, such as 4h. What was to start within it keeps its machine and its start."},
		{Name: "promise", Type: framework.String, Help: "An order whose earliest end is sought, with no other later than both its due date and its end in the earlier plan."},
	}
}

// newPlannedProblem is [newProblem] for a shop that may follow an earlier plan. It changes the shop.
func newPlannedProblem(params framework.Params, name string, s *shop.Shop, objectives []objective.Objective, book orderBook) (*jobShop, error) {
	request, err := readRequest(params, s)
	if err != nil {
		return nil, err
	}
	request.Fingerprints = replan.Fingerprints(s, objectives)
	outcome, err := replan.Apply(s, book, request)
	if err != nil {
		return nil, err
	}
	if params.Has("promise") {
		s.Promise, err = promiseOf(params.String("promise"), s, outcome.Ends)
		if err != nil {
			return nil, err
		}
	}
	p, err := newProblem(name, s, objectives)
	if err == nil && outcome.NothingNew && s.Promise == nil && p.startsUnchanged(outcome.Places) {
		p, err = p.keptAsItIs(objectives)
	}
	if err != nil {
		return nil, err
	}
	p.request, p.outcome = request, outcome
	p.instance.Notes = append(p.instance.Notes, outcome.Notes...)
	p.instance.Warnings = slices.Concat(p.instance.Warnings, request.Earlier.Warnings, outcome.Warnings)
	if params.Has("start") && !p.model.IsReplan() {
		p.instance.Start, err = p.orderOf(request.Earlier, outcome.Places)
	}
	if err != nil {
		return nil, fmt.Errorf("--start: %w", err)
	}
	return p, nil
}

func readRequest(params framework.Params, s *shop.Shop) (request replan.Request, err error) {
	if params.Has("start") {
		request.Earlier, err = readEarlierPlan(params, s)
		if err != nil {
			return request, err
		}
	}
	request.AsPlanned = params.Bool("as_planned")
	request.Follows = s.Clock != nil || params.Has("hold") || params.Has("promise") ||
		slices.ContainsFunc(s.Orders, func(o shop.Order) bool { return o.Due != shop.NoDue })
	if request.Earlier.Operations == nil && (request.AsPlanned || params.Has("hold") || params.Has("promise")) {
		return request, errors.New("--as-planned, --hold and --promise need an earlier plan with its times; give --start a file that --out wrote")
	}
	if params.Has("hold") {
		request.Hold, err = replan.ParseHold(params.String("hold"), s)
	}
	return request, err
}

// readEarlierPlan takes the setting start as a file, or else as a list.
func readEarlierPlan(params framework.Params, s *shop.Shop) (plan.Plan, error) {
	typed := params.String("start")
	file, fileErr := params.File("start")
	if fileErr != nil {
		file.Data = []byte(typed)
	}
	earlier, err := readPlan(file.Data, s)
	switch {
	case fileErr != nil && (err != nil || len(earlier.Entries) == 1 && earlier.GoneNames != nil):
		return earlier, fmt.Errorf("--start: %w", fileErr)
	case err != nil:
		return earlier, fmt.Errorf("--start %s: %w", typed, err)
	}
	return earlier, nil
}

// promiseOf gives each other order a deadline: the later of its due date and its earlier end.
func promiseOf(name string, s *shop.Shop, ends map[int]replan.Moment) (*shop.Promise, error) {
	names := orderNames(s)
	promise := &shop.Promise{Order: slices.Index(names, name)}
	if promise.Order < 0 {
		promise.Order = slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
	}
	switch {
	case promise.Order < 0:
		return nil, fmt.Errorf("--promise: there is no order %s. %s", text.Quote(name), suggest.Nearest(name, names))
	case replan.IsComplete(&s.Orders[promise.Order]):
		return nil, fmt.Errorf("--promise: order %s has nothing left to do", text.Quote(name))
	}
	for index, order := range s.Orders {
		end, known := ends[index]
		switch {
		case !known:
			end.Ticks = shop.NoDue
		case order.Due != shop.NoDue:
			end.Ticks = max(end.Ticks, order.Due)
		}
		promise.Deadlines = append(promise.Deadlines, end.Ticks)
	}
	return promise, nil
}

// startsUnchanged reports whether the first solution has every operation where, and for
// as long as, the earlier plan had it.
func (p *jobShop) startsUnchanged(places replan.Places) bool {
	m := p.model
	if !m.IsReplan() {
		return false
	}
	for index, placed := range m.Decode(p.instance.Start).Placements {
		o := &m.Operations[index]
		was := places.Of(o.Order, o.Step)
		if was == nil || m.Changed(index, placed) || !o.Outside() && placed.End != was.End.Ticks {
			return false
		}
	}
	return true
}

// keptAsItIs returns the problem in which every operation is held.
func (p *jobShop) keptAsItIs(objectives []objective.Objective) (*jobShop, error) {
	for _, o := range p.model.Operations {
		o.Earlier.Held = true
	}
	kept, err := newProblem(p.instance.Name, p.model.Shop, objectives)
	if err != nil {
		return nil, err
	}
	kept.instance.Warnings = p.instance.Warnings
	kept.instance.Notes = slices.Concat(p.instance.Notes, []string{
		"all went to plan and nothing is new, so the plan stays as it is; to look for a better one, start again from this result with the same --from",
	})
	return kept, nil
}
