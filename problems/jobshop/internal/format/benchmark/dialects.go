package benchmark

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/internal/lines"
	"example.com/mh/problems/jobshop/internal/shop"
)

// pairs reads a row for each job, of pairs of machine and time. "-1 -1" may end it.
func (p *parser) pairs() error {
	return p.rows(p.sizes.First, "job", func(int) error {
		for last := len(p.fields) - 2; last > 0 && p.fields[last] == "-1" && p.fields[last+1] == "-1"; last -= 2 {
			p.fields = p.fields[:last]
		}
		var job Job
		for len(p.fields) > 0 {
			choice, err := p.choice()
			if err != nil {
				return err
			}
			job.Steps = append(job.Steps, []Choice{choice})
		}
		p.Jobs = append(p.Jobs, job)
		return nil
	})
}

// matrices reads a row of times for each job, and then a row of machines for each.
func (p *parser) matrices() error {
	err := p.rows(p.sizes.First, "job", func(int) error {
		var job Job
		for range p.Machines {
			time, err := p.time()
			if err != nil {
				return err
			}
			job.Steps = append(job.Steps, []Choice{{Time: time}})
		}
		p.Jobs = append(p.Jobs, job)
		return nil
	})
	if err != nil {
		return err
	}
	return p.rows(p.sizes.First, "route", func(job int) (err error) {
		for _, step := range p.Jobs[job].Steps {
			step[0].Machine, err = p.machine()
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// flexible reads for each job its number of operations, and then each of those. An
// operation may start a new line.
func (p *parser) flexible() error {
	return p.rows(p.sizes.First, "job", func(int) error {
		count, err := p.whole("a number of operations", 1, shop.MaxModes)
		if err != nil {
			return err
		}
		var job Job
		for range count {
			if len(p.fields) == 0 && !p.Done() && p.isOperation() {
				p.takeLine()
			}
			step, err := p.operation()
			if err != nil {
				return err
			}
			job.Steps = append(job.Steps, step)
		}
		p.Jobs = append(p.Jobs, job)
		return nil
	})
}

// isOperation reports whether the next line holds one operation and nothing else.
func (p *parser) isOperation() bool {
	count, _ := lines.Size(strings.Fields(p.Line)[0])
	return p.Fields() == 1+2*count
}

// operation takes a number of machines, and as many pairs of machine and time.
func (p *parser) operation() ([]Choice, error) {
	count, err := p.whole("a number of machines", 1, p.Machines)
	if err != nil {
		return nil, err
	}
	var choices []Choice
	for range count {
		choice, err := p.choice()
		if err != nil {
			return nil, err
		}
		// Some published files list a machine twice. The shorter time is the one that counts.
		twin := slices.IndexFunc(choices, func(other Choice) bool { return other.Machine == choice.Machine })
		switch {
		case twin < 0:
			choices = append(choices, choice)
		case choice.Time.Float() < choices[twin].Time.Float():
			choices[twin] = choice
		}
	}
	return choices, nil
}

// graph reads the numbers of operations, precedences and machines; a row for each
// precedence, which starts with its two operations, from 0; and a row for each operation.
func (p *parser) graph() error {
	if len(p.sizes.Extras) != 1 || p.sizes.First > shop.MaxModes {
		return fmt.Errorf("line %d should hold the numbers of operations, precedences and machines", p.sizes.Line)
	}
	var arcs [][2]int
	err := p.rows(p.sizes.Second, "precedence", func(int) error {
		from, fromErr := p.whole("an operation", 0, p.sizes.First-1)
		to, toErr := p.whole("an operation", 0, p.sizes.First-1)
		if len(p.fields) == 1 {
			p.fields = nil // The number of the job adds nothing.
		}
		arcs = append(arcs, [2]int{from, to})
		return cmp.Or(fromErr, toErr)
	})
	if err != nil {
		return err
	}
	var steps [][]Choice
	err = p.rows(p.sizes.First, "operation", func(int) error {
		step, err := p.operation()
		steps = append(steps, step)
		return err
	})
	if err != nil {
		return err
	}
	p.Jobs, err = chains(steps, arcs)
	return err
}

// chains makes a job of each run of operations that neither forks nor joins.
func chains(steps [][]Choice, arcs [][2]int) ([]Job, error) {
	before, after := make([][]int, len(steps)), make([][]int, len(steps))
	for _, arc := range arcs {
		after[arc[0]], before[arc[1]] = append(after[arc[0]], arc[1]), append(before[arc[1]], arc[0])
	}
	continues := func(step int) bool { return len(before[step]) == 1 && len(after[before[step][0]]) == 1 }
	var jobs []Job
	jobOf := slices.Repeat([]int{shop.None}, len(steps))
	for first := range steps {
		if continues(first) {
			continue
		}
		job := Job{After: before[first]}
		for step := first; ; step = after[step][0] {
			job.Steps, jobOf[step] = append(job.Steps, steps[step]), len(jobs)
			if len(after[step]) != 1 || !continues(after[step][0]) {
				break
			}
		}
		jobs = append(jobs, job)
	}
	if step := slices.Index(jobOf, shop.None); step >= 0 {
		return nil, fmt.Errorf("the precedences make operation %d wait for itself", step)
	}
	for _, job := range jobs {
		for index, step := range job.After {
			job.After[index] = jobOf[step]
		}
	}
	return jobs, nil
}
