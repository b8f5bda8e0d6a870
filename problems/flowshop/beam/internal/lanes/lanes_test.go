package lanes

import (
	"math/bits"
	"runtime"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/kernel/vector"
)

func set(m Matrix, lane int, times ...uint16) {
	for machine, time := range times {
		m.Set(lane, machine, time)
	}
}

func TestWorkedExample(t *testing.T) {
	// The front is 10, 12, 30. The job 8, 20, 1 advances it by 8, then 6 + 20,
	// then 8 + 1, so it leaves the idle times 0, 6, 8. The job 2, 3, 4 leaves none.
	query := &Query{
		Gaps: []uint16{10, 2, 18}, Weights: []uint16{0, 1 << 15, 1 << 14}, Limit: 105,
		Slack: []uint16{0, 2, 7}, RiseWeight: 1 << 15, MaxRise: 4,
	}
	for _, vectors := range []bool{false, vector.Available()} {
		table := NewTable(2, 3, Plain, vectors)
		set(table.Times, 0, 8, 20, 1)
		set(table.Times, 1, 2, 3, 4)
		copy(table.Bases, []uint16{100, 7})
		var scores Scores
		if hits := table.Score(0, 0b11, query, nil, &scores); hits != 0b11 || scores[0] != 100+6/2+8/4 || scores[1] != 7 {
			t.Errorf("vectors %v: Score gave hits %b and scores %v", vectors, hits, scores[:2])
		}
		// The first job's rise is 6 - 2, which takes its score past the limit.
		if hits, alive, rises := table.Bound(0, 0b11, query, &scores); hits != 0b10 || alive != 0b11 || rises != 4 {
			t.Errorf("vectors %v: Bound gave hits %b, alive %b and rises %d", vectors, hits, alive, rises)
		}
	}
}

func TestWorkedExampleWithDelays(t *testing.T) {
	// The front is 10, 12, 40. A job is released at 14 and has the times 8, 4, 1 and
	// the setups 2, 16, 0. It runs from 14 to 22, from 28 to 32, and from 40, so the
	// machines wait for 4, 16 and 0. Under blocking it holds the first two for 6 and 8.
	query := &Query{Gaps: []uint16{10, 2, 28}, Weights: []uint16{1 << 15, 1 << 14, 1 << 13}, Limit: Top}
	for rule, want := range map[Rule]uint16{Delayed: 4/2 + 16/4, Blocking: (4+6)/2 + (16+8)/4} {
		for _, vectors := range []bool{false, vector.Available()} {
			table, setups := NewTable(1, 3, rule, vectors), NewMatrix(1, 3)
			set(table.Times, 0, 8, 4, 1)
			set(setups, 0, 2, 16, 0)
			table.Releases[0] = 14
			var scores Scores
			if hits := table.Score(0, 1, query, &setups, &scores); hits != 1 || scores[0] != want {
				t.Errorf("rule %d, vectors %v: hits %b and the score %d, want %d", rule, vectors, hits, scores[0], want)
			}
		}
	}
}

type outcome struct {
	hits, boundHits, alive uint64
	rises                  uint32
	scores, boundScores    Scores
}

func outcomeOf(table *Table, open uint64, query *Query, setups *Matrix) (o outcome) {
	var scores Scores
	keep := func(to *Scores, hits uint64) {
		for ; hits != 0; hits &= hits - 1 {
			to[bits.TrailingZeros64(hits)] = scores[bits.TrailingZeros64(hits)]
		}
	}
	o.hits = table.Score(1, open, query, setups, &scores)
	keep(&o.scores, o.hits)
	o.boundHits, o.alive, o.rises = table.Bound(1, open, query, &scores)
	keep(&o.boundScores, o.boundHits)
	return o
}

func TestVectorsEqualPortable(t *testing.T) {
	if !vector.Available() && runtime.GOARCH != "arm64" {
		t.Skip("the processor has neither AVX2 nor NEON")
	}
	testenv.Property(t, func(t *rapid.T) {
		machines := rapid.IntRange(1, 24).Draw(t, "machines")
		numbers := func(count, highest int) []uint16 {
			return rapid.SliceOfN(rapid.Uint16Max(uint16(highest)), count, count).Draw(t, "numbers")
		}
		rule := rapid.SampledFrom([]Rule{Plain, Delayed, Blocking}).Draw(t, "rule")
		table, setups := NewTable(2*Group, machines, rule, false), NewMatrix(2*Group, machines)
		for lane := range Group {
			set(table.Times, Group+lane, numbers(machines, (Top-1)/machines)...)
			set(setups, Group+lane, numbers(machines, Top)...)
		}
		copy(table.Bases[Group:], numbers(Group, Top))
		copy(table.Releases[Group:], numbers(Group, Top))
		limits := numbers(3, Top)
		query := &Query{
			Gaps: numbers(machines, Top), Weights: numbers(machines, Top), Slack: numbers(machines, Top),
			Limit: Top - limits[0], RiseWeight: Top - limits[1], MaxRise: limits[2],
		}
		fast := *table
		fast.vectors = true
		closed := rapid.Uint64().Draw(t, "closed")
		for shift := range Group + 1 {
			open := ^closed >> shift
			if got, want := outcomeOf(&fast, open, query, &setups), outcomeOf(table, open, query, &setups); got != want {
				t.Fatalf("open lanes %x:\nvectors  %+v\nportable %+v", open, got, want)
			}
		}
	})
}
