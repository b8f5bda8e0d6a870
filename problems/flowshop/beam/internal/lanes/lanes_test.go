package lanes

import (
	"math/bits"
	"testing"

	"golang.org/x/sys/cpu"
	"pgregory.net/rapid"

	"example.com/mh/internal/testenv"
)

func TestWorkedExample(t *testing.T) {
	// The front is 10, 12, 30. The job 8, 20, 1 advances it by 8, then 6 + 20,
	// then 8 + 1, so it leaves the idle times 0, 6, 8. The job 2, 3, 4 leaves none.
	query := &Query{
		Gaps: []uint16{10, 2, 18}, Weights: []uint16{0, 1 << 15, 1 << 14}, Limit: 105,
		Slack: []uint16{0, 2, 7}, RiseWeight: 1 << 15, MaxRise: 4,
	}
	for _, avx2 := range []bool{false, cpu.X86.HasAVX2} {
		table := NewTable(2, 3, avx2)
		table.Set(0, []uint16{8, 20, 1})
		table.Set(1, []uint16{2, 3, 4})
		copy(table.Bases, []uint16{100, 7})
		var scores Scores
		if hits := table.Score(0, 0b11, query, &scores); hits != 0b11 || scores[0] != 100+6/2+8/4 || scores[1] != 7 {
			t.Errorf("avx2 %v: Score gave hits %b and scores %v", avx2, hits, scores[:2])
		}
		// The first job's rise is 6 - 2, which takes its score past the limit.
		if hits, alive, rises := table.Bound(0, 0b11, query, &scores); hits != 0b10 || alive != 0b11 || rises != 4 {
			t.Errorf("avx2 %v: Bound gave hits %b, alive %b and rises %d", avx2, hits, alive, rises)
		}
	}
}

type outcome struct {
	hits, boundHits, alive uint64
	rises                  uint32
	scores, boundScores    Scores
}

func outcomeOf(table *Table, open uint64, query *Query) (o outcome) {
	var scores Scores
	keep := func(to *Scores, hits uint64) {
		for ; hits != 0; hits &= hits - 1 {
			to[bits.TrailingZeros64(hits)] = scores[bits.TrailingZeros64(hits)]
		}
	}
	o.hits = table.Score(1, open, query, &scores)
	keep(&o.scores, o.hits)
	o.boundHits, o.alive, o.rises = table.Bound(1, open, query, &scores)
	keep(&o.boundScores, o.boundHits)
	return o
}

func TestAVX2EqualsPortable(t *testing.T) {
	if !cpu.X86.HasAVX2 {
		t.Skip("the processor has no AVX2")
	}
	testenv.Property(t, func(t *rapid.T) {
		machines := rapid.IntRange(1, 24).Draw(t, "machines")
		numbers := func(count, highest int) []uint16 {
			return rapid.SliceOfN(rapid.Uint16Max(uint16(highest)), count, count).Draw(t, "numbers")
		}
		table := NewTable(2*Group, machines, false)
		for lane := range Group {
			table.Set(Group+lane, numbers(machines, (Top-1)/machines))
		}
		copy(table.Bases[Group:], numbers(Group, Top))
		limits := numbers(3, Top)
		query := &Query{
			Gaps: numbers(machines, Top), Weights: numbers(machines, Top), Slack: numbers(machines, Top),
			Limit: Top - limits[0], RiseWeight: Top - limits[1], MaxRise: limits[2],
		}
		vector := *table
		vector.avx2 = true
		closed := rapid.Uint64().Draw(t, "closed")
		for shift := range Group + 1 {
			open := ^closed >> shift
			if got, want := outcomeOf(&vector, open, query), outcomeOf(table, open, query); got != want {
				t.Fatalf("open lanes %x:\nAVX2     %+v\nportable %+v", open, got, want)
			}
		}
	})
}
