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

// Calls that need no answer, such as Learn, are faster if they wait and travel with the next message. That is
// wrong for a component that asks the host questions in them, since it would see a later state of the run. So the
// first trialCalls of them are sent at once, and the rest wait only if the component has never asked a question.
const trialCalls = 100

// A component is one component in a plugin, called on a connection. To the engine
// it is a component like any other: its children, limits and costs are the host's.
type component struct {
	*connection
	number int
	env    handover.NodeEnv
	thread *handover.Thread
	ctx    context.Context
	// children is in the order of env.Node.Children.
	children []child
	team     framework.Team
	teamSize int
	checker  *call.Checker

	// created is set once the plugin has answered CREATE.
	created bool
	// callsHost is set if the component has children, or has asked the host a question.
	callsHost bool
	// tellCalls counts the calls that need no answer; see trialCalls.
	tellCalls int
	// limits is sent with each call. It was read when the thread had made limitsReadAt evaluations.
	limits       call.Limits
	limitsReadAt int64
}

// A child is a component that the host has built for a slot of a plugin's component.
type child struct {
	// value is nil for a block of a Parallel slot.
	value any
	// wasReset is set once its Reset has been called, or its state restored.
	wasReset bool
}

// build creates a component in a plugin that supports connections. It returns a proxy
// that implements the interface of the component's role.
func (s *session) build(env handover.NodeEnv) (any, error) {
	p, err := s.sendProblem(s.owner(env.Node), env)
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
	c.created, c.callsHost = true, len(c.children) > 0
	if connection.whyNoChannel != nil && (perMove(env) || env.Node.Role == framework.RoleSearch) {
		p.warnSlow(env.Node, "there is no channel in shared memory, since "+connection.whyNoChannel.Error())
	}
	proxy := &call.Proxy{Callee: c, Keeper: c, Size: size, Check: check, Learns: answer.Numbers[0] != 0, Reports: answer.Numbers[1] != 0}
	if len(answer.Numbers) > 2 {
		proxy.LearnsOrders = answer.Numbers[2] != 0
	} else if env.Node.Role != framework.RoleMutation {
		proxy.Learns = false // With such an SDK, a method of that name is the component's own affair.
	}
	return proxy.As(env.Node.Role), nil
}

// withoutGrandchildren returns a node that lists its children by role, name and slot only.
func withoutGrandchildren(node *framework.Node) *framework.Node {
	alone := *node
	alone.Children = nil
	for _, child := range node.Children {
		alone.Children = append(alone.Children, &framework.Node{Role: child.Role, Name: child.Name, Slot: child.Slot})
	}
	return &alone
}

func newComponent(env handover.NodeEnv, check func(framework.Solution) error) *component {
	c := &component{env: env, thread: handover.ThreadOf(env), ctx: env.Context(), checker: call.NewChecker(env.Instance().Size, check)}
	taken := map[framework.Role]int{}
	for _, node := range env.Node.Children {
		var made child
		if built := env.Children(node.Key()); len(built) > 0 {
			made.value = built[taken[node.Key()]]
			taken[node.Key()]++
		}
		c.children = append(c.children, made)
	}
	return c
}

func (c *component) readLimits() {
	c.limits, c.limitsReadAt = call.LimitsOf(c.thread), c.thread.Spent()
}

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
	if c.thread.Spent() != c.limitsReadAt { // With no evaluation since, as between Accept and Learn, the last reading will do.
		c.readLimits()
	}
	c.tellCalls++
	if c.callsHost || c.tellCalls <= trialCalls || !c.calls.Defer(c.address(record)) {
		c.Call(record)
	}
}

// Refuse implements [call.Callee].
func (c *component) Refuse(err error) { c.env.Fail(c.plugin.fail(err)) }

// answer serves a record from the component: a call to one of its children, or a question to the host.
func (c *component) answer(question, answer *call.Record) error {
	c.callsHost = true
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
	if question.Method == wire.Method_BEGIN {
		called.wasReset = true
	}
	if !called.wasReset && hasReset(node.Role) {
		return fmt.Errorf("it called %s without resetting it first", node)
	}
	call.Dispatch(called.value, node.Role, c.env.Instance().Size, question, answer)
	return nil
}

func hasReset(role framework.Role) bool {
	return role == framework.RoleAcceptance || role == framework.RoleMemory || role == framework.RolePopulation
}
