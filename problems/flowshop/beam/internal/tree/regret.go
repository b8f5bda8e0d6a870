package tree

import "example.com/mh/problems/flowshop/beam/internal/lanes"

// regrets tells what it costs on a single machine to put a job before the open
// jobs that are smaller per weight, which are those in earlier lanes.
type regrets struct {
	traits []trait // by lane
	// sums holds the totals of each subset of each eight lanes.
	sums [][256]sum
}

type sum struct{ weight, size float32 }

// tabulate takes the jobs of the lanes, and the traits of all jobs.
func (r *regrets) tabulate(jobs []int, traits []trait) {
	r.sums, r.traits = sized(r.sums, 8*lanes.Groups(len(jobs))), sized(r.traits, len(jobs))
	for lane, job := range jobs {
		r.traits[lane] = traits[job]
		sums, bit := &r.sums[lane/8], 1<<(lane%8)
		for rest, without := range sums[:bit] {
			sums[bit|rest] = sum{without.weight + float32(traits[job].weight), without.size + float32(traits[job].size)}
		}
	}
}

func (r *regrets) of(open []uint64, lane int) float64 {
	var overtaken sum
	for index, word := range open[:lane>>6+1] {
		if index == lane>>6 {
			word &= 1<<(lane&63) - 1
		}
		for eighth := index * 8; word != 0; word, eighth = word>>8, eighth+1 {
			part := r.sums[eighth][byte(word)]
			overtaken.weight += part.weight
			overtaken.size += part.size
		}
	}
	job := &r.traits[lane]
	return float64(float64(overtaken.weight)*job.size) - float64(float64(overtaken.size)*job.weight)
}
