package flowshop

import "example.com/mh/framework"

// A replan is what became of the plan that the setting start names.
type replan struct {
	// start holds all jobs, as positions in the file. It is nil without the setting.
	start []int
	// frozen counts the leading jobs of start that keep their places.
	frozen int
	// free holds the position in the file of each item that searches order. It is
	// nil if those are all the jobs.
	free []int
	// dropped names the plan's jobs that are gone.
	dropped []string
	// inserted holds the positions in the file of the jobs that the plan lacks.
	inserted []int
}

// expand returns the frozen jobs and then those of an order, as positions in the file.
func (p *Problem) expand(order framework.Order) []int {
	if p.replan.free == nil {
		return order
	}
	jobs := append(make([]int, 0, p.whole.Jobs), p.replan.start[:p.whole.Jobs-len(p.replan.free)]...)
	for _, item := range order {
		jobs = append(jobs, p.replan.free[item])
	}
	return jobs
}
