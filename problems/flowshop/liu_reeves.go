package flowshop

import (
	"cmp"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// LiuReeves declares the constructor "liu_reeves", LR(x), which aims at a low
// flowtime. With k of n jobs placed, it appends the job of least
//
//	(n-k-2)·IT + C + C'.
//
// IT is the idle time that the job causes on machines i = 2..m, weighted by
// m / (i + k(m-i)/(n-2)), and breaks ties. C is its completion time, and C' that
// of a following job with the mean times of the other open jobs. It builds an
// order from each of the x best first jobs, in O(n²m), and keeps the cheapest.
// If a limit is met in the first, the open jobs follow shortest first. The index
// takes every stage for one machine that is always open.
//
// If max_share does not allow the whole order, each step rates only as many of the shortest
// open jobs as the share allows.
func LiuReeves() framework.Component {
	return framework.Component{
		Role:   framework.RoleConstructor,
		Name:   "liu_reeves",
		Help:   "Appends the job of a flowshop that least adds to idle time and flowtime.",
		Source: "Liu and Reeves (2001)",
		Params: []framework.Param{{
			Name: "tries", Type: framework.Int, Range: framework.AtLeast(1),
			Help: "How many first jobs to try; left out, jobs/machines and at least 1.",
		}, shareParam()},
		New: withModel(newLiuReeves),
	}
}

type liuReeves struct {
	env      framework.Env
	model    *model.Model
	tries    int
	shortest framework.Order

	// Of the current call: its share of the limits, and the jobs rated so far.
	share share
	rated int

	// The order being built: placed jobs, then open ones.
	order  framework.Order
	placed int
	front  []int64
	// openWork is by machine; idleWeights is that of the next job.
	openWork    []int64
	idleWeights []float64
	next        []int64
	ratings     []rating
}

// A rating is the index of appending the open job at a position.
type rating struct {
	position    int
	index, idle float64
}

func (r rating) compare(other rating) int {
	return cmp.Or(cmp.Compare(r.index, other.index), cmp.Compare(r.idle, other.idle))
}

func newLiuReeves(env framework.Env, m *model.Model) (any, error) {
	tries := max(1, m.Jobs/m.Machines)
	if env.Has("tries") {
		tries = min(env.Int("tries"), m.Jobs)
	}
	return &liuReeves{
		env: env, model: m, tries: tries, shortest: byPriority(m, model.Flowtime), order: make(framework.Order, m.Jobs),
		front: make([]int64, m.Machines), next: make([]int64, m.Machines),
		openWork: make([]int64, m.Machines), idleWeights: make([]float64, m.Machines),
	}, nil
}

func (l *liuReeves) Construct(order framework.Order) {
	copy(order, l.shortest)
	l.share, l.rated = newShare(l.env), 0
	l.reset()
	if !l.rateOpenJobs() {
		return
	}
	best := framework.Unknown
	for try, first := range slices.SortedStableFunc(slices.Values(l.ratings), rating.compare)[:min(l.tries, len(l.ratings))] {
		l.reset()
		l.place(first.position)
		for l.rateOpenJobs() {
			l.place(slices.MinFunc(l.ratings, rating.compare).position)
		}
		if cost := l.env.Cost(l.order); cost < best || try == 0 {
			best = cost
			copy(order, l.order)
		}
		if l.share.usedUp() {
			return
		}
	}
}

func (l *liuReeves) reset() {
	copy(l.order, l.shortest)
	l.placed = 0
	clear(l.front)
	copy(l.front, l.model.Ready)
	clear(l.openWork)
	for job := range l.order {
		for machine, time := range l.model.Job(job) {
			l.openWork[machine] += time
		}
	}
}

// place appends the open job at a position.
func (l *liuReeves) place(position int) {
	job := l.order[position]
	l.model.Append(l.front, l.last(), job)
	for machine, time := range l.model.Job(job) {
		l.openWork[machine] -= time
	}
	copy(l.order[l.placed+1:], l.order[l.placed:position])
	l.order[l.placed] = job
	l.placed++
}

func (l *liuReeves) last() int {
	if l.placed == 0 {
		return model.None
	}
	return l.order[l.placed-1]
}

// candidates returns how many open jobs the next step rates: all, unless the steps to come would
// then overrun the share. Time is turned into ratings at the speed so far.
func (l *liuReeves) candidates() int {
	open := len(l.order) - l.placed
	if !l.share.limited() {
		return open
	}
	left, evaluations := l.share.remaining()
	ratings := float64(evaluations)
	if l.share.spareTime > 0 && l.rated > 0 {
		ratings = min(ratings, float64(l.rated)*float64(left)/float64(max(l.share.time-left, 1)))
	}
	if ratings >= float64(open*(open+1)/2) {
		return open
	}
	return max(1, int(ratings)/open)
}

// rateOpenJobs reports false if there is no choice left or a limit is met.
func (l *liuReeves) rateOpenJobs() bool {
	const jobsPerCheck = 256
	n, m := len(l.order), len(l.front)
	if n-l.placed < 2 {
		return false
	}
	for i := 2; i <= m; i++ {
		l.idleWeights[i-1] = float64(m) / (float64(i) + float64(l.placed*(m-i))/float64(max(n-2, 1)))
	}
	l.ratings = l.ratings[:0]
	last := l.placed + l.candidates()
	for first := l.placed; first < last; first += jobsPerCheck {
		if l.share.usedUp() {
			return false
		}
		end := min(first+jobsPerCheck, last)
		for position := first; position < end; position++ {
			l.ratings = append(l.ratings, l.rate(position))
		}
		l.rated += end - first
		l.env.Spend(int64(end - first))
	}
	return true
}

func (l *liuReeves) rate(position int) rating {
	job, others := l.order[position], float64(len(l.order)-l.placed-1)
	copy(l.next, l.front)
	completion := l.model.Append(l.next, l.last(), job)
	var idle, following float64
	for machine, time := range l.model.Job(job) {
		idle += float64(l.idleWeights[machine] * float64(l.next[machine]-time-l.front[machine]))
		following = max(following, float64(l.next[machine])) + float64(l.openWork[machine]-time)/others
	}
	return rating{position, float64((others-1)*idle) + float64(completion) + following, idle}
}
