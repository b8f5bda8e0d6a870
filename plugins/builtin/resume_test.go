package builtin_test

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv"
	"example.com/mh/internal/testenv/testrun"
)

// An interruptingEnv interrupts the run in the middle of a component's call, once
// the components together have asked for costs a number of times.
type interruptingEnv struct {
	framework.Env
	callsLeft *atomic.Int64
	interrupt func()
}

func (e interruptingEnv) count() {
	if e.callsLeft.Add(-1) == 0 {
		e.interrupt()
		<-e.Context().Done()
	}
}

func (e interruptingEnv) Cost(order framework.Order) int64 {
	e.count()
	return e.Env.Cost(order)
}

func (e interruptingEnv) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) {
	e.count()
	e.Env.MoveCosts(current, moves, costs)
}

func (e interruptingEnv) InsertionCosts(partial framework.Order, item int, costs []int64) {
	e.count()
	e.Env.InsertionCosts(partial, item, costs)
}

func (e interruptingEnv) SpendPartial(evaluations int64) {
	e.count()
	e.Env.SpendPartial(evaluations)
}

// solveInterrupted loads a run, or resumes it if there is a checkpoint, and
// interrupts it at a call; never if that is 0. It returns all its checkpoints.
func solveInterrupted(t *rapid.T, request engine.Request, checkpoint []byte, options engine.Options, call int64) (engine.Result, [][]byte) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var callsLeft atomic.Int64
	callsLeft.Store(call)
	components := options.Registry.Components()
	for k, c := range components {
		components[k].New = func(env framework.Env) (any, error) { return c.New(interruptingEnv{env, &callsLeft, interrupt}) }
	}
	var (
		checkpoints [][]byte
		run         *engine.Run
		err         error
	)
	options.CheckpointEvery = time.Nanosecond
	options.OnCheckpoint = func(checkpoint []byte) error { checkpoints = append(checkpoints, checkpoint); return nil }
	options.OnWarning = func(err error) { t.Errorf("%v", err) }
	options.Registry, err = (framework.Registry{}).With(components...)
	if err == nil && checkpoint == nil {
		run, err = engine.Load(ctx, request, options)
	} else if err == nil {
		run, err = engine.Resume(ctx, checkpoint, options)
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, request.Config.Text)
	}
	defer run.Close()
	result, err := run.Solve(ctx)
	if err != nil {
		t.Fatalf("%v\n%s", err, request.Config.Text)
	}
	return result, checkpoints
}

// Each stop is an interrupt, which leaves the last checkpoint, or a kill, which
// leaves any of them.
func TestAnyPipelineEndsAsIfLeftAloneAfterManyResumes(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		request, options := randomRequest(t)
		request.Evaluations, request.Stall = 5000, rapid.SampledFrom([]int64{0, 0, 30, 700}).Draw(t, "stall")
		want := testrun.Solve(t, request, options)

		var checkpoint []byte
		var lucky []int64 // An order that an interrupt cut short may beat the whole run.
		for range rapid.IntRange(2, 6).Draw(t, "stops") {
			options.Threads = rapid.IntRange(1, 3).Draw(t, "threads")
			result, checkpoints := solveInterrupted(t, request, checkpoint, options, rapid.Int64Range(1, 400).Draw(t, "call"))
			checkpoint = checkpoints[len(checkpoints)-1]
			if rapid.Bool().Draw(t, "killed") {
				checkpoint = checkpoints[rapid.IntRange(0, 11).Draw(t, "checkpoint")%len(checkpoints)]
			}
			if result.StoppedBy == engine.ByInterrupt && result.Solution.Cost < want.Solution.Cost {
				lucky = append(lucky, result.Solution.Cost)
			}
		}
		got, _ := solveInterrupted(t, request, checkpoint, options, 0)
		if slices.Contains(lucky, got.Solution.Cost) {
			got.Solution, got.StoppedBy = want.Solution, want.StoppedBy
		}
		if !testrun.Same(got, want) {
			t.Fatalf("got %+v, want %+v\n%s", got, want, request.Config.Text)
		}
	})
}
