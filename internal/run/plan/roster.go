package plan

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"example.com/mh/internal/run/problem"
)

var errEmpty = errors.New("the order is empty")

// A roster finds jobs by name or number.
type roster struct {
	problem.Items
	// mayDiffer lets a stored plan have other jobs than the instance.
	mayDiffer bool
	// byRoutes takes a plan to be its operations, and not one order of the jobs.
	byRoutes bool
	// exact holds the jobs by name, and loose by name in small letters, with -1
	// where that is not unique.
	exact, loose map[string]int
	longest      int
}

func newRoster(items problem.Items, mayDiffer bool) *roster {
	r := &roster{Items: items, mayDiffer: mayDiffer, exact: map[string]int{}, loose: map[string]int{}}
	for job, name := range items.Names {
		r.exact[name], r.longest = job, max(r.longest, len(name))
		if _, taken := r.loose[strings.ToLower(name)]; taken {
			job = -1
		}
		r.loose[strings.ToLower(name)] = job
	}
	return r
}

func (r *roster) findExact(token string) (job int, ok bool) {
	job, ok = r.exact[token]
	return job, ok
}

func (r *roster) findName(token string) (job int, ok bool) {
	if job, ok := r.exact[token]; ok {
		return job, true
	}
	job, ok = r.loose[strings.ToLower(token)]
	return job, ok && job >= 0
}

func (r *roster) findNumber(token string) (job int, ok bool) {
	number, err := strconv.Atoi(strings.TrimSuffix(token, ".0"))
	return number - 1, err == nil && number >= 1 && number <= r.Size
}

// find lets a name win over a number.
func (r *roster) find(token string) (job int, ok bool) {
	if job, ok := r.findName(token); ok {
		return job, true
	}
	return r.findNumber(token)
}

// complete returns the jobs that the tokens stand for, if that is each job once.
func (r *roster) complete(tokens []string, find func(string) (int, bool)) (Plan, error) {
	if r.byRoutes {
		return r.list(tokens)
	}
	if len(tokens) == 0 {
		return Plan{}, errEmpty
	}
	jobs, places := make([]int, 0, r.Size), make([]int, r.Size)
	for index, token := range tokens {
		job, ok := find(token)
		switch {
		case !ok:
			return Plan{}, r.noSuchJob(token, index)
		case places[job] != 0:
			return Plan{}, fmt.Errorf("%s %s is in the order twice, at places %d and %d", r.Noun.One(), r.label(job), places[job], index+1)
		}
		jobs, places[job] = append(jobs, job), index+1
	}
	return Plan{Jobs: jobs}, r.checkAllThere(jobs)
}

func (r *roster) noSuchJob(token string, place int) error {
	one, many := r.Noun.One(), r.Noun.Many()
	if r.Names == nil {
		return fmt.Errorf("there is no %s %.60q (place %d of the order); the %s are numbered from 1 to %d", one, token, place+1, many, r.Size)
	}
	return fmt.Errorf("there is no %s %.60q (place %d of the order); the %d %s have names such as %.60q", one, token, place+1, r.Size, many, r.Names[0])
}

// checkAllThere names the jobs that are missing from some distinct ones.
func (r *roster) checkAllThere(jobs []int) error {
	const mostNamed = 5
	there := make([]bool, r.Size)
	for _, job := range jobs {
		there[job] = true
	}
	var missing []string
	for job := range there {
		if !there[job] && len(missing) < mostNamed {
			missing = append(missing, r.label(job))
		}
	}
	if r.Size-len(jobs) > mostNamed {
		missing = append(missing, "…")
	}
	if missing == nil {
		return nil
	}
	return fmt.Errorf("the order has %d of the %d %s; missing: %s", len(jobs), r.Size, r.Noun.Many(), strings.Join(missing, ", "))
}

func (r *roster) label(job int) string {
	if r.Names == nil {
		return strconv.Itoa(job + 1)
	}
	return fmt.Sprintf("%.60q", r.Names[job])
}
