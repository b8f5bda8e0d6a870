package profile

import (
	"math"
	"slices"
	"sync"
	"time"

	"example.com/mh/framework"
)

const (
	// maxSamples bounds a trace. A full one is thinned to three quarters or less.
	maxSamples = 2048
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

	// count is the thread's own evaluations.
	count int64
}

// A Report holds the figures of the component at a place.
type Report struct {
	Place string
	// Running says that the component's search was in the middle of a call.
	Running bool
	Figures []framework.Figure
}

// A Recorder keeps the samples of all threads of a process. Whenever it is full,
// it doubles the interval between samples, and keeps one of each thread for each
// interval. The zero Recorder is ready for use, by any goroutine.
type Recorder struct {
	mutex       sync.Mutex
	samples     []Sample
	evaluations int64
	// counts holds the evaluations of each thread.
	counts []int64
	// The interval is 2^doublings evaluations of one thread.
	doublings int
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
		for len(r.samples) > maxSamples*3/4 {
			r.thin()
		}
	}
	r.count(thread, evaluations)
	r.samples = append(r.samples, Sample{thread, at.UnixNano(), r.evaluations, best, reports, r.counts[thread]})
	return 1 << r.doublings
}

func (r *Recorder) count(thread int, evaluations int64) {
	for len(r.counts) <= thread {
		r.counts = append(r.counts, 0)
	}
	r.counts[thread] += evaluations
	r.evaluations += evaluations
}

// thin doubles the interval between samples. It keeps the run's first sample, and each thread's first
// sample in every interval but the first. So repeated calls make room however many threads there are.
func (r *Recorder) thin() {
	r.doublings++
	kept := make([]int64, len(r.counts))
	rest := slices.DeleteFunc(r.samples[1:], func(s Sample) bool {
		interval, before := s.count>>r.doublings, kept[s.Thread]
		kept[s.Thread] = interval
		return interval == before
	})
	r.samples = r.samples[:1+len(rest)]
}

// SkipTo raises the run's count of evaluations to the given one, and returns the
// increase, which it counts for the first thread.
func (r *Recorder) SkipTo(evaluations int64) (skipped int64) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	skipped = max(evaluations-r.evaluations, 0)
	r.count(0, skipped)
	return skipped
}

// Samples returns what has been kept.
func (r *Recorder) Samples() []Sample {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return slices.Clone(r.samples)
}
