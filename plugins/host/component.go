package host

import (
	"context"
	"errors"
	"fmt"

	"google.golang.org/protobuf/proto"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/wire"
)

// trialCalls is how many of a component's calls that need no answer are made at
// once. If it has asked nothing by then, later ones wait for the next message. A
// question in a call that has waited would see the run as it is later.
const trialCalls = 100

// A component is one component in a plugin, called on a connection. To the engine
// it is a component like any other: its children, limits and costs are the host's.
type component struct {
	*connection
	number int
	env    handover.NodeEnv
	thread *handover.Thread
	ctx    context.Context
	// children holds them in the order of the node's.
	children []child
	team     framework.Team
	teamSize int
	checker  *call.Checker

	// built says that its New has returned, and asks that it has asked a question.
	built, asks bool
	told        int
	// limits went with its last call, when the thread had spent that much.
	limits call.Limits
	spent  int64
}

// A child is a component in one of the slots of a plugin's.
type child struct {
	// value is nil for a block of a Parallel slot.
	value any
	// reset says that its Reset has been called, or that it has been restored.
	reset bool
}

// build makes a component of a plugin that has connections. It returns the
// interface of its role.
func (s *session) build(env handover.NodeEnv) (any, error) {
	p, err := s.introduce(s.owner(env.Node), env)
	if err != nil {
		return nil, err
	}
	create, err := p.encodeCreate(env, withoutGrandchildren(env.Node))
	if err != nil {
		return nil, err
	}
	encoded, err := proto.Marshal(create)
	if err != nil {
		return nil, err
	}
	size, check := env.Instance().Size, s.checker(p, env)
	connection := p.processFor(env.Context(), env.Thread, s.threads).connectionOf(env.Thread)
	c := newComponent(env, check)
	c.connection, c.number = connection, len(connection.components)
	connection.components = append(connection.components, c)
	answer, err := c.try(&call.Record{Method: wire.Method_CREATE, Bytes: encoded})
	if err != nil {
		return nil, err
	}
	if len(answer.Numbers) < 2 {
		return nil, c.plugin.fail(fmt.Errorf("it returned %d numbers, not 2", len(answer.Numbers)))
	}
	c.built, c.asks = true, len(c.children) > 0
	if connection.slow != nil && (perMove(env) || env.Node.Role == framework.RoleSearch) {
		p.warnSlow(env.Node, "there is no channel in shared memory, since "+connection.slow.Error())
	}
	proxy := &call.Proxy{Callee: c, Keeper: c, Size: size, Check: check, Learns: answer.Numbers[0] != 0, Reports: answer.Numbers[1] != 0}
	return proxy.As(env.Node.Role), nil
}

// withoutGrandchildren returns a node that lists its children by role and name only.
func withoutGrandchildren(node *framework.Node) *framework.Node {
	alone := *node
	alone.Children = nil
	for _, child := range node.Children {
		alone.Children = append(alone.Children, &framework.Node{Role: child.Role, Name: child.Name})
	}
	return &alone
}

func newComponent(env handover.NodeEnv, check func(framework.Solution) error) *component {
	c := &component{env: env, thread: handover.ThreadOf(env), ctx: env.Context(), checker: call.NewChecker(env.Instance().Size, check)}
	taken := map[framework.Role]int{}
	for _, node := range env.Node.Children {
		var made child
		if built := env.Children(node.Role); len(built) > 0 {
			made.value = built[taken[node.Role]]
			taken[node.Role]++
		}
		c.children = append(c.children, made)
	}
	return c
}

func (c *component) readLimits() { c.limits, c.spent = call.LimitsOf(c.thread), c.thread.Spent() }

func (c *component) address(record *call.Record) *call.Record {
	record.Component, record.Limits = c.number, c.limits
	return record
}

func (c *component) try(record *call.Record) (*call.Record, error) {
	if err := c.ctx.Err(); err != nil {
		return nil, err
	}
	c.readLimits()
	return c.call(&c.ctx, c.address(record))
}

// Call implements [call.Callee].
func (c *component) Call(record *call.Record) *call.Record {
	answer, err := c.try(record)
	if err != nil {
		c.env.Fail(err)
	}
	return answer
}

// Tell implements [call.Callee].
func (c *component) Tell(record *call.Record) {
	if c.thread.Spent() != c.spent { // Otherwise it follows its call at once, as Learn does Accept.
		c.readLimits()
	}
	if c.told++; c.asks || c.told <= trialCalls || !c.calls.Defer(c.address(record)) {
		c.Call(record)
	}
}

// Refuse implements [call.Callee].
func (c *component) Refuse(err error) { c.env.Fail(c.plugin.fail(err)) }

// answer makes a call on a child, or answers a question.
func (c *component) answer(question, answer *call.Record) error {
	c.asks = true
	if question.Child == 0 {
		if err := c.checker.Call(question, ""); err != nil {
			return fmt.Errorf("in its question %s: %w", question.Method, err)
		}
		return c.answerQuestion(question, answer)
	}
	k := question.Child - 1
	if k < 0 || k >= len(c.children) || c.children[k].value == nil {
		return errors.New("it called a child that it does not have")
	}
	node := c.env.Node.Children[k]
	if err := c.checker.Call(question, node.Role); err != nil {
		return fmt.Errorf("in its call %s to %s: %w", question.Method, node, err)
	}
	called := &c.children[k]
	if called.reset = called.reset || question.Method == wire.Method_BEGIN; !called.reset && hasReset(node.Role) {
		return fmt.Errorf("it called %s without resetting it first", node)
	}
	call.Dispatch(called.value, node.Role, c.env.Instance().Size, question, answer)
	return nil
}

func hasReset(role framework.Role) bool {
	return role == framework.RoleAcceptance || role == framework.RoleMemory || role == framework.RolePopulation
}
