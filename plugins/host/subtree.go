package host

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/guard"
	"example.com/mh/plugins/internal/wire"
)

// maxDeferred is how many calls without a result may wait to travel with the next call that has one.
const maxDeferred = 64

// A subtree is a node that has been handed to a plugin with all its children, and
// is called on a Run stream. Once the run has ended, its calls give a nil result.
type subtree struct {
	*stream
	env      handover.NodeEnv
	ctx      context.Context
	deferred []*wire.Call
	// check judges a solution from the plugin.
	check func(framework.Solution) error
	// restored, unless it is nil, is called with the result of each restore.
	restored func(*wire.Result)
}

// handOver has the plugin build node, which is env's node adapted to that plugin. It returns
// a proxy with the interface of the node's role or, for a search, a [framework.Runner].
func (s *session) handOver(p *plugin, env handover.NodeEnv, node *framework.Node) (any, error) {
	create, err := p.encodeCreate(env, node)
	if err != nil {
		return nil, err
	}
	t := &subtree{stream: p.newStream(), env: env, ctx: env.Context(), check: s.checker(p, env)}
	result, err := t.try(&wire.Call{Method: &wire.Call_Create{Create: create}})
	if err != nil {
		return nil, err
	}
	if node.Role == framework.RoleSearch {
		return newSearch(t), nil
	}
	proxy := &call.Proxy{Callee: t, Keeper: t, Size: env.Instance().Size, Check: t.check, Learns: result.GetLearns(), LearnsOrders: result.GetLearnsOrders()}
	return proxy.As(node.Role), nil
}

func (p *plugin) encodeCreate(env handover.NodeEnv, node *framework.Node) (*wire.Create, error) {
	encoded, err := wire.EncodeNode(node, env.Files)
	spec := env.Spec
	return &wire.Create{
		Node: encoded, RandState: uint64(*env.Rand()), Seed: spec.Seed, Place: spec.Place, Threads: int32(spec.Threads),
		Verify: spec.Verify, Profile: spec.Profile, Trace: spec.Trace,
		Temperature: env.Instance().Temperature, TimeoutNanoseconds: int64(p.timeout),
	}, err
}

// try makes a call, after those that were deferred.
func (t *subtree) try(sent *wire.Call) (*wire.Result, error) {
	sent.Budget = wire.EncodeBudget(t.env)
	calls := append(t.deferred, sent) //nolint:gocritic // The storage is shared on purpose.
	t.deferred = calls[:0]
	if err := t.ctx.Err(); err != nil {
		return nil, err
	}
	result, err := t.exchange(&t.ctx, calls, t.account)
	if message := result.GetError(); message != "" {
		node := t.env.Node // The engine names it, so the message need not.
		message = strings.TrimPrefix(strings.TrimPrefix(message, node.Origin+": "), node.String()+":")
		return nil, t.plugin.fail(errors.New(wire.Reason(message)))
	}
	return result, err
}

// send makes a call, and fails the run if the plugin does.
func (t *subtree) send(sent *wire.Call) *wire.Result {
	result, err := t.try(sent)
	if err != nil {
		t.env.Fail(err)
	}
	return result
}

// Call implements [call.Callee].
func (t *subtree) Call(record *call.Record) *call.Record {
	if result := t.send(call.Encode(record)); result != nil {
		return call.DecodeAnswer(record.Method, result)
	}
	return nil
}

// Tell implements [call.Callee].
func (t *subtree) Tell(record *call.Record) {
	sent := call.Encode(record)
	if len(t.deferred) == maxDeferred {
		t.send(sent)
		return
	}
	sent.Budget = wire.EncodeBudget(t.env)
	t.deferred = append(t.deferred, sent)
}

// Refuse implements [call.Callee].
func (t *subtree) Refuse(err error) { t.env.Fail(t.plugin.fail(err)) }

// checkLike judges a solution that was found in the search of an order. If that is partial,
// only the items are checked. Without an order, the solution must be complete.
func (t *subtree) checkLike(solution framework.Solution, searched framework.Order) error {
	if size := t.env.Instance().Size; searched != nil && len(searched) < size {
		return guard.Rearranged(solution.Order, searched, size)
	}
	return t.check(solution)
}

// account applies a report of progress to the host's counts, best solution and bound.
func (t *subtree) account(progress *wire.Progress) error {
	if spent := progress.GetEvaluations(); spent < 0 || spent > call.MaxEvaluations {
		return fmt.Errorf("it reported %d evaluations", spent)
	}
	t.spend(progress)
	if progress.GetBest() != nil {
		best := progress.GetBest().Decode()
		if err := t.checkLike(best, t.env.Best().Order); err != nil {
			return err
		}
		t.env.Offer(best)
	}
	if bound := progress.GetBound(); bound != nil {
		t.env.ProveBound(bound.GetIntValue())
	}
	if progress.GetProved() {
		t.env.Prove()
	}
	return nil
}

// spend counts the reported evaluations. If the first complete order was made among
// them, stall limits start to count at that evaluation, as they did in the plugin.
func (t *subtree) spend(progress *wire.Progress) {
	spent := progress.GetEvaluations()
	if !t.plugin.description.GetBuiltinsDeclared() {
		t.env.Spend(spent)
		return
	}
	if after := progress.GetConstructedAfter(); after != nil {
		partial := max(0, min(after.GetIntValue(), spent))
		t.env.SpendPartial(partial)
		if best := t.env.Best(); best.Cost != framework.Unknown {
			t.env.Offer(best) // Offering any complete order ends the construction.
		}
		spent -= partial
	}
	t.env.SpendPartial(spent)
}

// Observations returns the subtree's profile and trace, or nil if the plugin keeps
// none. It is called once the run has ended.
func (t *subtree) Observations() ([]byte, error) {
	if !t.plugin.description.GetBuiltinsDeclared() {
		return nil, nil
	}
	ctx := context.WithoutCancel(t.ctx)
	result, err := t.exchange(&ctx, []*wire.Call{{Method: &wire.Call_Observations{Observations: &wire.Empty{}}}}, nil)
	return result.GetState(), err
}
