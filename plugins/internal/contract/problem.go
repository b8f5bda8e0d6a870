package contract

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/mh/framework"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/guard"
)

// The checks of a problem, as reports name them.
const (
	Steady    = "same order, same cost"
	Exact     = "fast costs equal plain costs"
	Near      = "near items are valid"
	Tabulated = "tables of moves equal plain costs"
	Decodable = "orders decode"
)

const problemRounds = 40

// CheckProblem checks a problem on random orders.
func CheckProblem(problem framework.Problem) (report Report) {
	rand := framework.NewRand(1, "contract")
	var samples []framework.Solution
	began := time.Now()
	for len(samples) == 0 || len(samples) < problemRounds && time.Since(began) < halfTime {
		order := framework.Identity(problem.Instance().Size)
		rand.Shuffle(order)
		samples = append(samples, framework.Solution{Order: order, Cost: problem.Cost(slices.Clone(order))})
	}
	report.PerCall = time.Since(began) / time.Duration(len(samples))

	var threads errgroup.Group
	for range 4 {
		threads.Go(func() error { return checkSteady(problem, samples) })
	}
	if !report.note(Steady, threads.Wait()) {
		return report
	}
	if fast, ok := problem.(framework.Accelerator); ok && !report.note(Exact, checkExact(problem, fast.Evaluator(), samples, rand)) {
		return report
	}
	if lister, ok := problem.(framework.NearLister); ok && lister.NearItems() != nil {
		report.note(Near, guard.NearItems(lister.NearItems(), problem.Instance().Size))
	}
	if tables := tablesOf(problem); len(tables) > 0 && !report.note(Tabulated, checkTables(problem, tables, samples[0], rand)) {
		return report
	}
	var decoded call.Record
	if err := decoded.SetDecoded(problem, samples[0].Order); err != nil || string(decoded.Bytes) != "null" {
		report.note(Decodable, err)
	}
	return report
}

func checkSteady(problem framework.Problem, samples []framework.Solution) error {
	for _, sample := range samples {
		order := slices.Clone(sample.Order)
		switch cost := problem.Cost(order); {
		case cost == framework.Unknown:
			return errors.New("it gave no cost")
		case !slices.Equal(order, sample.Order):
			return errors.New("it changed the order that it was to cost")
		case cost != sample.Cost:
			return fmt.Errorf("it gave one order the costs %d and %d; threads share a problem, so Cost must change nothing", sample.Cost, cost)
		}
	}
	return nil
}

func checkExact(problem framework.Problem, evaluator framework.Evaluator, samples []framework.Solution, rand *framework.Rand) error {
	compare := func(method string, fast int64, order framework.Order) error {
		if plain := problem.Cost(order); fast != plain {
			return fmt.Errorf("%s gave %d for %v, whose plain cost is %d", method, fast, order, plain)
		}
		return nil
	}
	for _, sample := range samples {
		err := errors.Join(compare("the evaluator's Cost", evaluator.Cost(sample.Order), sample.Order),
			checkMoves(evaluator, sample, rand, compare), checkInsertions(evaluator, sample.Order, rand, compare))
		if err != nil {
			return err
		}
	}
	return nil
}

type comparison func(method string, fast int64, order framework.Order) error

func checkMoves(evaluator framework.Evaluator, current framework.Solution, rand *framework.Rand, compare comparison) error {
	fast, ok := evaluator.(framework.MoveEvaluator)
	if !ok || len(current.Order) < 2 {
		return nil
	}
	for moves := someMoves(rand, len(current.Order)); len(moves) > 0; {
		costs := make([]int64, len(moves))
		done := fast.MoveCosts(current, moves, costs)
		if done < 0 || done > len(moves) {
			return fmt.Errorf("MoveCosts says that it did %d of %d moves", done, len(moves))
		}
		for k, move := range moves[:done] {
			moved := slices.Clone(current.Order)
			move.Apply(moved)
			if err := compare(fmt.Sprintf("MoveCosts of %+v", move), costs[k], moved); err != nil {
				return err
			}
		}
		moves = moves[max(done, 1):]
	}
	return nil
}

// someMoves returns a stretch of a scan, where an evaluator may build one cost on
// the one before, and then moves of single items and of blocks at random.
func someMoves(rand *framework.Rand, size int) []framework.Move {
	var moves []framework.Move
	for move := randomMove(rand, size); move.To < size && len(moves) < movesPerRound; move.To++ {
		moves = append(moves, move)
	}
	for k := range movesPerRound {
		move := randomMove(rand, size)
		move.Length = k % 4
		moves = append(moves, move)
	}
	return slices.DeleteFunc(moves, func(move framework.Move) bool { return move.Check(size) != nil })
}

func checkInsertions(evaluator framework.Evaluator, order framework.Order, rand *framework.Rand, compare comparison) error {
	fast, ok := evaluator.(framework.InsertionEvaluator)
	if !ok {
		return nil
	}
	length := rand.IntN(len(order))
	partial, item, first := order[:length:length], order[length], rand.IntN(length+1)
	costs := make([]int64, min(length+1-first, movesPerRound))
	done := fast.InsertionCosts(partial, item, first, costs)
	if done < 1 || done > len(costs) {
		return fmt.Errorf("InsertionCosts says that it did %d of %d positions", done, len(costs))
	}
	for k, cost := range costs[:done] {
		if err := compare("InsertionCosts", cost, slices.Insert(slices.Clone(partial), first+k, item)); err != nil {
			return err
		}
	}
	return nil
}
