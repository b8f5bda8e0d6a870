package kernel

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shoptest"
)

// A failer is a *testing.T or a *rapid.T.
type failer interface {
	Fatalf(format string, args ...any)
}

// A walk puts random questions to one evaluator while the order drifts, so that
// its tables are met in every state, and checks the answers by the plain model.
type walk struct {
	failer
	*Evaluator
	shifter *Shifter
	model   *model.Model
	random  *framework.Rand
	order   framework.Order
}

func walkAllKernels(t failer, m *model.Model, random *framework.Rand, steps int) {
	for _, name := range []string{Vector(), Portable} {
		e := New(m, name).Evaluator()
		w := walk{t, e, e.Shifter(func() bool { return false }), m, random, shoptest.Shuffled(random, m.Jobs)}
		questions := []func(){w.askCost, w.askInsertions, w.askRun, w.askRun, w.askMoves, w.askShifts, w.drift}
		for range steps {
			questions[random.IntN(len(questions))]()
		}
	}
}

func (w walk) expect(got int64, order []int, question any) {
	if want := w.model.Cost(order); got != want {
		w.Fatalf("%T, %s of %d×%d: %+v gives %d, but %v costs %d",
			w.backend, w.model.Objective, w.model.Jobs, w.model.Machines, question, got, order, want)
	}
}

// partial returns the order without a few jobs, and one of those.
func (w walk) partial() (partial []int, item int) {
	partial = slices.Clone(w.order)
	for range 1 + w.random.IntN(1+w.random.IntN(2)*(len(partial)-1)) {
		position := w.random.IntN(len(partial))
		item = partial[position]
		partial = slices.Delete(partial, position, position+1)
	}
	return partial, item
}

func (w walk) askCost() {
	order := w.order
	if w.random.IntN(2) == 0 {
		order, _ = w.partial()
	}
	w.expect(w.Cost(order), order, "the cost")
}

func (w walk) askInsertions() {
	partial, item := w.partial()
	first := w.random.IntN(2) * w.random.IntN(len(partial)+1)
	costs := make([]int64, len(partial)+1-first)
	for done := 0; done < len(costs); {
		done += w.InsertionCosts(partial, item, first+done, costs[done:])
	}
	for k, cost := range costs {
		w.expect(cost, shoptest.Inserted(partial, first+k, item), "an insertion")
	}
}

func (w walk) askRun() {
	jobs := len(w.order)
	kind, from := []framework.MoveKind{framework.Shift, framework.Swap}[w.random.IntN(2)], w.random.IntN(jobs)
	var moves []framework.Move
	for to, end := w.random.IntN(2)*w.random.IntN(jobs), jobs-w.random.IntN(2)*w.random.IntN(jobs); to < end; to++ {
		if to != from {
			moves = append(moves, framework.Move{Kind: kind, From: from, To: to})
		}
	}
	w.ask(append(moves, w.anyMoves(2)...))
}

// askShifts checks a batch against all shifts of its jobs, under a limit near the
// order's own cost or under none.
func (w walk) askShifts() {
	order := w.order
	if partial, _ := w.partial(); len(partial) > 0 && w.random.IntN(2) == 0 {
		order = partial
	}
	current, batch := framework.Solution{Order: order, Cost: w.model.Cost(order)}, w.random.IntN(w.model.Jobs)/BatchJobs
	limit := []int64{current.Cost, current.Cost + int64(w.random.IntN(50)), framework.Unknown - 1}[w.random.IntN(3)]
	w.shifter.Scan(current, batch, limit)
	for lane, got := range w.shifter.Least {
		from := slices.Index(order, batch*BatchJobs+lane)
		least, targets := w.bestShifts(order, from, limit)
		if w.shifter.From[lane] != from || got != least || targets != nil && !slices.Equal(w.shifter.Targets(lane, nil), targets) {
			w.Fatalf("%T, %s of %v: lane %d is at %d and gives %d, want %d giving %d at %v",
				w.shifter.last, w.model.Objective, order, lane, w.shifter.From[lane], got, from, least, targets)
		}
	}
}

// bestShifts returns the lowest cost, up to limit, of a shift from a position, and
// the positions that give it.
func (w walk) bestShifts(order []int, from int, limit int64) (least int64, targets []int) {
	least = framework.Unknown
	for to := range order {
		if from < 0 || to == from {
			continue
		}
		moved := slices.Clone(order)
		framework.Move{From: from, To: to}.Apply(moved)
		switch cost := w.model.Cost(moved); {
		case cost > limit:
		case cost < least:
			least, targets = cost, []int{to}
		case cost == least:
			targets = append(targets, to)
		}
	}
	return least, targets
}

func (w walk) askMoves() { w.ask(w.anyMoves(6)) }

func (w walk) anyMoves(tries int) (moves []framework.Move) {
	for range tries {
		move := framework.Move{
			Kind: framework.MoveKind(w.random.IntN(3)), Length: w.random.IntN(4),
			From: w.random.IntN(len(w.order)), To: w.random.IntN(len(w.order)),
		}
		if move.Check(len(w.order)) == nil {
			moves = append(moves, move)
		}
	}
	return moves
}

func (w walk) ask(moves []framework.Move) {
	current, costs := framework.Solution{Order: w.order, Cost: w.model.Cost(w.order)}, make([]int64, len(moves))
	for done := 0; done < len(moves); {
		count := w.MoveCosts(current, moves[done:], costs[done:])
		if count == 0 {
			w.Fatalf("no cost for %+v", moves[done])
		}
		done += count
	}
	for k, move := range moves {
		moved := slices.Clone(w.order)
		move.Apply(moved)
		w.expect(costs[k], moved, move)
	}
}

func (w walk) drift() {
	for _, move := range w.anyMoves(1) {
		move.Apply(w.order)
	}
}

func TestEvaluatorsGiveThePlainCosts(t *testing.T) {
	for _, variant := range model.Variants() {
		t.Run(string(variant), func(t *testing.T) {
			testenv.Property(t, func(t *rapid.T) {
				for _, maxJobs := range []int{4, 18, 36} {
					m := shoptest.Draw(t, variant, maxJobs, 7)
					walkAllKernels(t, m, shoptest.Rand(t), 15)
					walkAllKernels(t, shoptest.Extend(t, m), shoptest.Rand(t), 15)
				}
			})
		})
	}
}

func TestEvaluatorsGiveThePlainCostsOfLargerShops(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		variant := rapid.SampledFrom([]model.Variant{model.Standard, model.Blocking, model.NoIdle}).Draw(t, "variant")
		walkAllKernels(t, shoptest.Draw(t, variant, 130, 4), shoptest.Rand(t), 15)
		walkAllKernels(t, shoptest.Extend(t, shoptest.Draw(t, variant, 20, 45)), shoptest.Rand(t), 15)
	})
}
