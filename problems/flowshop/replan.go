package flowshop

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/flowshop/internal/format/planning"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/text"
)

// A replan is what became of the plan that the setting start names. Searches need
// not know of frozen jobs: the problem offers only the others as items.
type replan struct {
	// start holds all jobs, as positions in the file. It is nil without the setting.
	start []int
	// frozen counts the leading jobs of start that keep their places.
	frozen int
	// free holds the position in the file of each item that searches order. It is
	// nil if those are all the jobs. If all are frozen, it holds the last one.
	free []int
	// dropped names the plan's jobs that are gone.
	dropped []string
	// inserted holds the positions in the file of the jobs that the plan lacks.
	inserted []int
	// warnings tell where the plan's jobs may have been mistaken for others.
	warnings []string
}

// replanParams declares the settings that carry on an earlier plan.
func replanParams() []framework.Param {
	return []framework.Param{
		{
			Name: "start", Type: framework.Path,
			Help: "An earlier plan to start from, or a list of jobs; jobs that are gone are dropped, and new ones inserted.",
		},
		{
			Name: "freeze", Type: framework.Int, Default: 0, Range: framework.AtLeast(0),
			Help: "How many jobs at the head of the start keep their places.",
		},
	}
}

// readEarlierPlan takes the setting start as a file, or else as a list of jobs.
// Without the setting it returns the zero Plan.
func readEarlierPlan(params framework.Params, s *shop.Shop, dates *planning.Dates) (plan.Plan, error) {
	switch {
	case !params.Has("start") && params.Int("freeze") > 0:
		return plan.Plan{}, errors.New("--freeze keeps the first jobs of an earlier plan in place; name that plan with --start")
	case !params.Has("start"):
		return plan.Plan{}, nil
	}
	typed := params.String("start")
	file, fileErr := params.File("start")
	if fileErr != nil {
		file.Data = []byte(typed)
	}
	earlier, err := readPlan(file.Data, s, dates)
	switch {
	case err != nil && fileErr != nil:
		return earlier, fmt.Errorf("--start: %w; and as a list of jobs: %w", fileErr, err)
	case err != nil && string(file.Data) == typed:
		return earlier, fmt.Errorf("--start: %w", err)
	case err != nil:
		return earlier, fmt.Errorf("--start %s: %w", typed, err)
	}
	return earlier, nil
}

// newReplan returns a replan whose start still lacks the jobs to be inserted.
func newReplan(earlier plan.Plan, frozen, jobs int) (replan, error) {
	if earlier.Jobs == nil {
		return replan{}, nil
	}
	if frozen > len(earlier.Jobs) {
		return replan{}, fmt.Errorf("--freeze %d: the plan of --start has only %s", frozen, text.Count(len(earlier.Jobs), "job"))
	}
	if gone := slices.Index(earlier.Jobs[:frozen], plan.Gone); gone >= 0 {
		return replan{}, fmt.Errorf("--freeze %d: job %s, in place %d of the plan of --start, is frozen but is not among today's jobs; put it back, or freeze fewer",
			frozen, text.Quote(earlier.GoneNames[0]), gone+1)
	}
	r := replan{frozen: frozen, dropped: earlier.GoneNames, warnings: earlier.Warnings}
	r.start = slices.DeleteFunc(slices.Clone(earlier.Jobs), func(job int) bool { return job == plan.Gone })
	r.inserted = others(r.start, jobs)
	if fixed := min(frozen, jobs-1); fixed > 0 {
		r.free = others(r.start[:fixed], jobs)
	}
	return r, nil
}

// others returns, ascending, the numbers below count that some do not hold.
func others(some []int, count int) []int {
	held := make([]bool, count)
	for _, number := range some {
		held[number] = true
	}
	return slices.DeleteFunc(framework.Identity(count), func(number int) bool { return held[number] })
}

// fixed returns the jobs that come before every order.
func (p *Problem) fixed() []int {
	if p.replan.free == nil {
		return nil
	}
	return p.replan.start[:p.whole.Jobs-len(p.replan.free)]
}

// expand returns the fixed jobs and then those of an order, as positions in the file.
func (p *Problem) expand(order framework.Order) []int {
	if p.replan.free == nil {
		return order
	}
	jobs := slices.Grow(slices.Clone(p.fixed()), len(order))
	for _, item := range order {
		jobs = append(jobs, p.replan.free[item])
	}
	return jobs
}

// items is the inverse of expand, for jobs that are not fixed.
func (p *Problem) items(jobs []int) framework.Order {
	order := slices.Clone(jobs)
	if p.replan.free != nil {
		for position, job := range jobs {
			order[position], _ = slices.BinarySearch(p.replan.free, job)
		}
	}
	return order
}

// insertionWork bounds the operations that are scheduled to find places for the
// new jobs. No limit of the run applies yet, so this must take no more than about a
// tenth of a second, and it is a count so that every machine finds the same start.
const insertionWork = 4_000_000

// completeStart inserts the new jobs, by priority, each where the order costs
// least, and returns that order. In a large shop it tries evenly spaced places only.
func (p *Problem) completeStart() framework.Order {
	order := p.items(p.replan.start[len(p.fixed()):])
	isNew := make([]bool, p.model.Jobs)
	for _, item := range p.items(p.replan.inserted) {
		isNew[item] = true
	}
	evaluator, places := p.Evaluator(), insertionWork/len(p.whole.Times)/max(1, len(p.replan.inserted))
	for _, item := range byPriority(p.model, p.model.Objective) {
		if isNew[item] {
			order = slices.Insert(order, bestPlace(evaluator.(framework.InsertionEvaluator), order, item, places), item)
		}
	}
	p.replan.start = slices.Clone(p.expand(order))
	return order
}

// bestPlace tries at most so many places for an item, and prefers the last of the best.
func bestPlace(evaluator framework.InsertionEvaluator, order framework.Order, item, places int) int {
	best, least := len(order), framework.Unknown
	if places < 2 {
		return best
	}
	var cost [1]int64
	for place := len(order); place >= 0; place -= len(order)/places + 1 {
		evaluator.InsertionCosts(order, item, place, cost[:])
		if cost[0] < least {
			best, least = place, cost[0]
		}
	}
	return best
}

// notes say what became of the plan.
func (r replan) notes() []string {
	if len(r.dropped)+len(r.inserted)+r.frozen == 0 {
		return nil
	}
	return []string{fmt.Sprintf("from the earlier plan: %s dropped, %d new, %d frozen", text.Count(len(r.dropped), "job"), len(r.inserted), r.frozen)}
}
