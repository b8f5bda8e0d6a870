package fusion

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
)

func inversions(a, b framework.Order) (count int64) {
	for k, earlier := range a {
		for _, later := range a[k+1:] {
			if slices.Index(b, earlier) > slices.Index(b, later) {
				count++
			}
		}
	}
	return count
}

func after(move framework.Move, order framework.Order) framework.Order {
	moved := slices.Clone(order)
	move.Apply(moved)
	return moved
}

func TestShiftRankingKnowsEveryChangeAlongAWalk(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 12).Draw(t, "n")
		order := rapid.Permutation(framework.Identity(n)).Draw(t, "order")
		guide := rapid.Permutation(framework.Identity(n)).Draw(t, "guide")
		ranking := &shiftRanking{rand: framework.NewRand(1, ""), direction: rapid.SampledFrom([]Direction{Towards, Away}).Draw(t, "direction")}
		ranking.reset(order, guide)
		for _, accept := range rapid.SliceOfN(rapid.Bool(), 60, 60).Draw(t, "verdicts") {
			move, change, _ := ranking.draw()
			if err := move.Check(n); err != nil {
				t.Fatal(err)
			}
			if want := inversions(after(move, order), guide) - inversions(order, guide); change != want {
				t.Fatalf("%+v on %v changes the distance by %d, not %d", move, order, want, change)
			}
			if accept {
				move.Apply(order)
				ranking.moved(move)
			} else {
				ranking.reject()
			}
		}
	})
}

// A neighbour's share of the draws must be the mean of 1/r over the ranks that
// its change of distance takes up, and a rejected one has the last rank.
func TestShiftRankingDrawsByInverseRank(t *testing.T) {
	const draws = 400_000
	order, guide := framework.Order{3, 0, 4, 1, 5, 2}, framework.Order{0, 1, 2, 3, 5, 4}
	ranking := &shiftRanking{rand: framework.NewRand(1, ""), direction: Towards}
	ranking.reset(order, guide)
	rejected, _, _ := ranking.draw()
	ranking.reject()

	distances := map[string]int64{}
	for from := range order {
		for to := range order {
			if moved := after(framework.Move{From: from, To: to}, order); from != to {
				distances[fmt.Sprint(moved)] = inversions(moved, guide)
			}
		}
	}
	distances[fmt.Sprint(after(rejected, order))] = math.MaxInt64
	seen := map[framework.Move]float64{}
	for range draws {
		move, _, _ := ranking.draw()
		seen[move]++
	}
	if len(seen) != 25 || len(distances) != 25 {
		t.Fatalf("drew %d different moves for %d neighbours, want 25", len(seen), len(distances))
	}
	for move, count := range seen {
		own, nearer, equal := distances[fmt.Sprint(after(move, order))], 0, 0
		for _, distance := range distances {
			if distance < own {
				nearer++
			} else if distance == own {
				equal++
			}
		}
		want := draws * (harmonicNumber(nearer+equal) - harmonicNumber(nearer)) / float64(equal) / harmonicNumber(25)
		if math.Abs(count-want) > 5*math.Sqrt(want) {
			t.Errorf("%+v was drawn %.0f times, want about %.0f", move, count, want)
		}
	}
}

func harmonicNumber(n int) (sum float64) {
	for r := 1; r <= n; r++ {
		sum += 1 / float64(r)
	}
	return sum
}

func TestListRankingShortcutMatchesTheDistance(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 10).Draw(t, "n")
		list := listRanking{order: rapid.Permutation(framework.Identity(n)).Draw(t, "order"), inGuide: make([]int, n)}
		guide := rapid.Permutation(framework.Identity(n)).Draw(t, "guide")
		guide.Positions(list.inGuide)
		ends := rapid.Permutation(framework.Identity(n)).Draw(t, "ends")
		for _, kind := range []framework.MoveKind{framework.Shift, framework.Swap} {
			move := framework.Move{Kind: kind, From: ends[0], To: ends[1]}
			want := inversions(after(move, list.order), guide) - inversions(list.order, guide)
			if got := list.inversionsChange(move); int64(got) != want {
				t.Fatalf("%+v: got %d, want %d", move, got, want)
			}
		}
	})
}
