package export

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"example.com/mh/framework"
)

// A roster finds jobs by name or number.
type roster struct {
	size  int
	names []string
	// exact holds the jobs by name, and loose by name in small letters, with -1
	// where that is not unique.
	exact, loose map[string]int
	longest      int
}

func newRoster(names []string, size int) *roster {
	r := &roster{size: size, names: names, exact: map[string]int{}, loose: map[string]int{}}
	for job, name := range names {
		r.exact[name], r.longest = job, max(r.longest, len(name))
		if _, taken := r.loose[strings.ToLower(name)]; taken {
			job = -1
		}
		r.loose[strings.ToLower(name)] = job
	}
	return r
}

func (r *roster) findName(token string) (job int, ok bool) {
	if job, ok = r.exact[token]; ok {
		return job, true
	}
	job, ok = r.loose[strings.ToLower(token)]
	return job, ok && job >= 0
}

func (r *roster) findNumber(token string) (job int, ok bool) {
	number, err := strconv.Atoi(strings.TrimSuffix(token, ".0"))
	return number - 1, err == nil && number >= 1 && number <= r.size
}

func (r *roster) find(token string) (job int, ok bool) {
	if job, ok = r.findName(token); ok {
		return job, true
	}
	return r.findNumber(token)
}

// order returns the jobs that the tokens stand for, if that is each job once.
func (r *roster) order(tokens []string, find func(string) (int, bool)) (framework.Order, error) {
	if len(tokens) == 0 {
		return nil, errors.New("the order is empty")
	}
	order, places := make(framework.Order, 0, r.size), make([]int, r.size)
	for index, token := range tokens {
		job, ok := find(token)
		switch {
		case !ok && r.names == nil:
			return nil, fmt.Errorf("there is no job %.60q (place %d of the order); the jobs are numbered from 1 to %d", token, index+1, r.size)
		case !ok:
			return nil, fmt.Errorf("there is no job %.60q (place %d of the order); the %d jobs have names such as %.60q", token, index+1, r.size, r.names[0])
		case places[job] != 0:
			return nil, fmt.Errorf("job %s is in the order twice, at places %d and %d", r.label(job), places[job], index+1)
		}
		order, places[job] = append(order, job), index+1
	}
	const mostNamed = 5
	var missing []string
	for job, place := range places {
		if place == 0 && len(missing) < mostNamed {
			missing = append(missing, r.label(job))
		}
	}
	if r.size-len(order) > mostNamed {
		missing = append(missing, "…")
	}
	if missing != nil {
		return nil, fmt.Errorf("the order has %d of the %d jobs; missing: %s", len(order), r.size, strings.Join(missing, ", "))
	}
	return order, nil
}

func (r *roster) label(job int) string {
	if r.names == nil {
		return strconv.Itoa(job + 1)
	}
	return fmt.Sprintf("%.60q", r.names[job])
}
