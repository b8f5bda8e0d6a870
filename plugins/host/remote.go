package host

import (
	"errors"
	"fmt"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/internal/guard"
	"example.com/mh/plugins/internal/wire"
)

// maxDeferred bounds the calls that wait for one with a result.
const maxDeferred = 64

// A remote is a subtree in a plugin's process. The proxies of the roles are built
// on it. Once the run has ended, its calls give a nil result, whose every field
// reads as zero, and the proxies give harmless answers.
type remote struct {
	line
	seat     engine.Seat
	deferred []*wire.Call
	// ownsProblem says that the plugin is the authority on costs.
	ownsProblem bool
	// restored hears of the result of a restore, unless it is nil.
	restored func(*wire.Result)
}

func (p *plugin) create(seat engine.Seat) (r *remote, learns bool, err error) {
	node, err := wire.EncodeNode(seat.Node, seat.Files)
	if err != nil {
		return nil, false, err
	}
	r = &remote{line: line{plugin: p}, seat: seat}
	result, err := r.try(&wire.Call{Method: &wire.Call_Create{Create: &wire.Create{
		Node: node, RandState: uint64(*seat.Rand()), Seed: seat.Site.Seed, Place: seat.Site.Place,
		Threads: int32(seat.Site.Threads), Verify: seat.Site.Verify, TimeoutNanoseconds: int64(p.timeout),
	}}})
	return r, result.GetLearns(), err
}

// try makes a call, after those that were deferred.
func (r *remote) try(call *wire.Call) (*wire.Result, error) {
	ctx := r.seat.Context()
	call.Budget = wire.EncodeBudget(r.seat)
	calls := append(r.deferred, call) //nolint:gocritic // The storage is shared on purpose.
	r.deferred = calls[:0]
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	result, err := r.exchange(ctx, calls, r.account)
	if message := result.GetError(); message != "" {
		// The engine names the seat's own node.
		message = strings.TrimPrefix(message, r.seat.Node.Origin+": ")
		return nil, r.plugin.fail(errors.New(strings.TrimPrefix(message, r.seat.Node.String()+": ")))
	}
	return result, err
}

// call makes a call, and fails the run if the plugin does.
func (r *remote) call(call *wire.Call) *wire.Result {
	result, err := r.try(call)
	if err != nil {
		r.seat.Fail(err)
	}
	return result
}

// later sends a call without a result along with the next one.
func (r *remote) later(call *wire.Call) {
	if len(r.deferred) == maxDeferred {
		r.call(call)
		return
	}
	call.Budget = wire.EncodeBudget(r.seat)
	r.deferred = append(r.deferred, call)
}

// passes fails the run, in the plugin's name, unless err is nil.
func (r *remote) passes(err error) bool {
	if err != nil {
		r.seat.Fail(r.plugin.fail(err))
	}
	return err == nil
}

// account books the plugin's work as if it had been done here.
func (r *remote) account(progress *wire.Progress) error {
	if spent := progress.GetEvaluations(); spent < 0 || spent > 1<<50 {
		return fmt.Errorf("it reported %d evaluations", spent)
	}
	r.seat.Spend(progress.GetEvaluations())
	if progress.GetBest() != nil {
		best := progress.GetBest().Decode()
		if err := r.check(best); err != nil {
			return err
		}
		r.seat.Offer(best)
	}
	if progress.GetProved() {
		r.seat.Prove()
	}
	return nil
}

// check refuses a solution that is not one, or has another cost. A plugin is not
// asked again about its own problem: the engine does so for the final order.
func (r *remote) check(solution framework.Solution) error {
	if r.ownsProblem {
		return guard.Order(solution.Order, r.seat.Instance().Size)
	}
	return guard.Solution(solution, r.seat.Problem())
}
