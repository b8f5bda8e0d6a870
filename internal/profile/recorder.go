package profile

import (
	"math"
	"slices"
	"sync"
	"time"

	"example.com/mh/framework"
)

const (
	// maxSamples bounds a trace. One that has been full holds at least half as many.
	maxSamples = 4096
	// maxFigures bounds what one component adds to a sample.
	maxFigures = 32
)

// A Sample is the state of one thread at one moment.
type Sample struct {
	Thread int
	// At is the time in nanoseconds since 1970, on which processes agree.
	At int64
	// Evaluations and Best are the whole run's, as far as they are known.
	Evaluations, Best int64
	// Reports lists children before their parents.
	Reports []Report
}

// A Report holds the figures of the component at a place.
type Report struct {
	Place string
	// Running says that the component's search was in the middle of a call.
	Running bool
	Figures []framework.Figure
}

// A Recorder keeps the samples of all threads of a process. Whenever it is full,
// it drops every other sample of each thread and doubles the interval between
// samples. The zero Recorder is ready for use, by any goroutine.
type Recorder struct {
	mutex       sync.Mutex
	samples     []Sample
	evaluations int64
	thinnings   int
}

// Add takes a sample from a thread that has made some evaluations since its last.
// It returns after how many more the next is due.
func (r *Recorder) Add(thread int, at time.Time, evaluations, best int64, reports []Report) (interval int64) {
	for k, report := range reports {
		figures := slices.Clone(report.Figures[:min(len(report.Figures), maxFigures)])
		reports[k].Figures = slices.DeleteFunc(figures, func(f framework.Figure) bool {
			return math.IsNaN(f.Value) || math.IsInf(f.Value, 0)
		})
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if len(r.samples) == maxSamples {
		r.samples = thin(r.samples)
		r.thinnings++
	}
	r.evaluations += evaluations
	r.samples = append(r.samples, Sample{thread, at.UnixNano(), r.evaluations, best, reports})
	return 1 << min(r.thinnings, 62)
}

// thin keeps every other sample of each thread: from the first for even threads,
// and from the second for odd ones, so that it halves even single samples.
func thin(samples []Sample) []Sample {
	seen := map[int]int{}
	return slices.DeleteFunc(samples, func(s Sample) bool {
		seen[s.Thread]++
		return (seen[s.Thread]+s.Thread)%2 == 0
	})
}

// SkipTo raises the count of evaluations to that given, and returns by how much.
func (r *Recorder) SkipTo(evaluations int64) (skipped int64) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	skipped = max(evaluations-r.evaluations, 0)
	r.evaluations += skipped
	return skipped
}

// Samples returns what has been kept.
func (r *Recorder) Samples() []Sample {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return slices.Clone(r.samples)
}
